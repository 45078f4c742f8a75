// A released name is permanent. Adding one here is a promise; removing one breaks users.
import assert from "node:assert/strict";
import { ROOT } from "./support/bundle.ts";

const PUBLIC = {
  ".": {
    values: `
      Component ComponentRef define Prop Renderer State
      BeforeRender decorate
      EventEmitter FormValue HostBinding Listen Method Output Reactive ViewChild ViewChildren Watch
      Consume createContext fromContext getContext Provide setContext withContext
      debug EventBus model provideOrigin reactive resource spread topic
      dynamic hydration IS_SERVER lazy scoped
      FETCH head REQUEST RESPONSE_HEADERS
      provideRouter Router urlCodec fail notFound redirect preloadLinks viewTransitions
      injectMessages pipes TranslationService useForm useFormFields
      bootstrap inject Injectable token
      batch computed effect selection settled signal snapshot startTransition untracked
      css each html nothing render svg AsyncDirective Directive directive
      asyncAppend cache classMap guard ifDefined keyed live styleMap unsafeHTML unsafeSVG until`,
    types: `
      FormState Messages
      App BootstrapOptions ComponentOptions IHooks InputProps Plugin PropOptions Provider
      Route RouteLocation UrlCodec
      ReadonlySignal Signal TemplateResult Token Context EventMeta Resource Topic`,
  },
  "./cli": { values: "run", types: "" },
  "./server": {
    values: "renderMarkup renderToResponse renderToStream renderToString",
    types: "RenderOptions",
  },
  "./jsx-dev-runtime": { values: "Fragment jsxDEV", types: "JSX" },
  "./jsx-runtime": { values: "Fragment jsx jsxs", types: "JSX" },
  "./testing": { values: "TestBed", types: "Fixture MockOptions" },
  "./ui": {
    values: "ModalService MtList MtSelect MtToggle NotificationService",
    types: "Modal ModalOptions NotificationOptions",
  },
  "./view": { values: "view viewFrom", types: "StructuralDirective View ViewOptions" },
  "./vite": { values: "mortise", types: "" },
};

/** A build writes imports of these only for its own release, so their names are no promise. */
const FOR_COMPILED_CODE = ["./compiled", "./jsx/compiled", "./view/compiled"];

const { exports } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));

function sorted(names) {
  return names.split(/\s+/).filter(Boolean).sort();
}

Deno.test("the entry points are the listed ones", () => {
  const listed = [...Object.keys(PUBLIC), ...FOR_COMPILED_CODE];
  assert.deepEqual(Object.keys(exports).sort(), listed.sort());
});

for (const [entry, { values, types }] of Object.entries(PUBLIC)) {
  Deno.test(`${entry} exports the listed names and no others`, async () => {
    const url = new URL(`../${exports[entry]}`, import.meta.url);
    assert.deepEqual(Object.keys(await import(url.href)).sort(), sorted(values));
    const lists = Deno.readTextFileSync(url).matchAll(/^export (type )?\{([^}]*)\}/gm);
    const typeNames = [...lists].flatMap(([, isAllTypes, list]) =>
      list.split(",").filter((name) => isAllTypes || /\btype /.test(name))
    );
    assert.deepEqual(sorted(typeNames.join(" ").replaceAll(/\btype /g, "")), sorted(types));
  });
}
