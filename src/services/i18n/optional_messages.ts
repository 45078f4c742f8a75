import { type Signal, signal } from "@preact/signals-core";
import { inject } from "../../core/injection/injector.ts";
import { type InjectionToken, token } from "../../core/injection/token.ts";

/** The message for a key. A missing key gives `undefined`, and no error. */
export type LookUp = (key: string, params?: object) => string | undefined;

/** Filled in by `TranslationService`, for code that has words of its own and must not bundle it. */
export const OPTIONAL_MESSAGES: InjectionToken<Signal<LookUp | undefined>> = /* @__PURE__ */ token(
  "OptionalMessages",
  () => signal(undefined),
);

/**
 * For a library that has words of its own: reads the app's messages, without putting
 * `TranslationService` in the bundle. Call it where `inject` works.
 *
 * @example
 * ```ts
 * import { Component, html, injectMessages } from "@mortise/core";
 *
 * @Component({ selector: "acme-pager" })
 * class Pager {
 *   #message = injectMessages();
 *
 *   render() {
 *     return html`<button>${this.#message("acme.next") ?? "Next"}</button>`;
 *   }
 * }
 * ```
 */
export function injectMessages(): LookUp {
  const lookUp = inject(OPTIONAL_MESSAGES);
  return (key, params) => lookUp.value?.(key, params);
}
