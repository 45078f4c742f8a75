/**
 * The names of mod.ts, by the file that exports them: `mortise.<topic>.min.js`.
 *
 * The order matters. Code that several files need goes into the first of them, and the later ones
 * import it from there.
 */
export const TOPICS: Record<string, string[]> = {
  core: words(`Component ComponentRef define Renderer Injectable inject token
    signal computed effect batch untracked settled
    html svg css nothing render directive Directive AsyncDirective`),
  directives: words(`each selection model asyncAppend cache classMap guard ifDefined keyed
    live styleMap unsafeHTML unsafeSVG until`),
  decorators: words(`decorate BeforeRender EventEmitter FormValue HostBinding Listen Method Output
    Prop Reactive State ViewChild ViewChildren Watch reactive
    createContext Consume Provide getContext setContext fromContext withContext`),
  app: words(`bootstrap debug dynamic head lazy resource scoped snapshot spread startTransition
    EventBus provideOrigin topic FETCH IS_SERVER REQUEST RESPONSE_HEADERS`),
  i18n: words("injectMessages pipes TranslationService"),
  forms: words("useForm useFormFields"),
  router: words(
    "provideRouter Router urlCodec fail notFound redirect preloadLinks viewTransitions",
  ),
  hydration: words("hydration"),
};

function words(text: string): string[] {
  return text.split(/\s+/);
}
