// jsdom can neither fill a sheet nor adopt one, and every component does both.
import { mend, perObject } from "../dom/base/mend.ts";

/** Whether the runner's DOM, as it came, could show no component at all. */
export let lackedSheets = false;

/** Gives a runner's DOM what it lacks of constructed sheets. They apply to nothing. */
export function completeStyleSheets(): void {
  if (!globalThis.CSSStyleSheet || !globalThis.ShadowRoot) return;

  if (!CSSStyleSheet.prototype.replaceSync) {
    lackedSheets = true;
    mend([CSSStyleSheet], {
      replaceSync(cssText: string): void {
        // Kept whole, because jsdom's parser refuses nesting and `@scope`.
        Array.prototype.splice.call(this.cssRules, 0, this.cssRules.length, { cssText });
      },
    });
  }

  if (!("adoptedStyleSheets" in document)) {
    const adopted = perObject((_: Node) => ({ sheets: [] as CSSStyleSheet[] }));
    mend<Node>([Document, ShadowRoot], {
      get adoptedStyleSheets(): CSSStyleSheet[] {
        return adopted(this).sheets;
      },
      set adoptedStyleSheets(sheets: Iterable<CSSStyleSheet>) {
        adopted(this).sheets = [...sheets];
      },
    });
  }
}
