// Support for test runners that bring their own DOM (jsdom, happy-dom) or module loader (Jest).
// Only style sheets are filled in, since every component needs them. Other missing members just get
// a better error: libraries and polyfills test for them, and would take a stub for the real thing.
import { patch } from "./dom/base/patch.ts";
import { loadLinkedom } from "./dom/linkedom.ts";
import { patchAdoptedSheets } from "./dom/elements/style_sheets.ts";

const MISSING_MEMBER = /\b(attachInternals|setFormValue|setValidity|showModal) is not a function/;

let firstError: Error | undefined;

/** The DOM that the test runner has set up, if it is neither a browser's nor the headless one. */
export function runnersDom(): "jsdom" | "happy-dom" | undefined {
  if ("happyDOM" in globalThis) return "happy-dom";
  if (/\bjsdom\//.test(globalThis.document?.defaultView?.navigator?.userAgent ?? "")) {
    return "jsdom";
  }
}

/** An app's `onError` that rethrows. If a missing member caused the error, it says what to do. */
export function explainDomError(error: unknown, { localName }: HTMLElement): never {
  const member = MISSING_MEMBER.exec((error as Error | undefined)?.message ?? "")?.[1];
  if (!member) throw error;
  const explained = new Error(
    `<${localName}>: ${runnersDom()} has no ${member}(); install linkedom, and set the test ` +
      `environment to "node" (\`environment\` in Vitest, \`testEnvironment\` in Jest), ` +
      `where TestBed brings a DOM that has it`,
    { cause: error },
  );
  firstError ??= explained;
  throw explained;
}

/** The first error that a missing member has caused since the last call. */
export function takeDomError(): Error | undefined {
  const explained = firstError;
  firstError = undefined;
  return explained;
}

/** Whether the runner's DOM, as it came, could show no component at all. */
export let lackedSheets = false;

/** Adds `replaceSync` and `adoptedStyleSheets`, which jsdom lacks. The sheets apply to nothing. */
export function completeStyleSheets(): void {
  if (!globalThis.CSSStyleSheet || !globalThis.ShadowRoot) return;

  if (!CSSStyleSheet.prototype.replaceSync) {
    lackedSheets = true;
    patch([CSSStyleSheet], {
      replaceSync(cssText: string): void {
        // Kept whole, because jsdom's parser refuses nesting and `@scope`.
        Array.prototype.splice.call(this.cssRules, 0, this.cssRules.length, { cssText });
      },
    });
  }

  if (!("adoptedStyleSheets" in document)) patchAdoptedSheets();
}

/** Loads linkedom. Jest has a `require` of its own, which cannot load linkedom's ES modules. */
export function loadLinkedomOrExplain(): ReturnType<typeof loadLinkedom> {
  try {
    return loadLinkedom();
  } catch (cause) {
    if ((cause as { code?: string } | undefined)?.code !== "ERR_REQUIRE_ESM") throw cause;
    throw new Error(
      "@mortise/core/testing cannot load linkedom, which requires ES modules. In Jest, set " +
        "`transformIgnorePatterns: []` and a `transform` that compiles .js files to CommonJS, " +
        "as in Mortise's docs/testing.md",
      { cause },
    );
  }
}
