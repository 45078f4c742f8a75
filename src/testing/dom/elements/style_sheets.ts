// linkedom parses a <style> with a full CSS object model, but does not offer its classes.
import { expose, patch, perObject } from "../base/patch.ts";

const parsed = new WeakMap<Element, { text: string; sheet: CSSStyleSheet }>();

/** Installs `CSSStyleSheet` and `adoptedStyleSheets`. Sheets are parsed, and apply to nothing. */
export function installStyleSheets(): void {
  const sheetOf = Object.getOwnPropertyDescriptor(HTMLStyleElement.prototype, "sheet")!.get!;

  function parse(text: string): CSSStyleSheet {
    // linkedom keeps an element's first sheet for good, so each text needs a new element.
    return sheetOf.call(Object.assign(document.createElement("style"), { textContent: text }));
  }

  expose({ CSSStyleSheet: parse("").constructor });

  patch([HTMLStyleElement], {
    get sheet(): CSSStyleSheet | null {
      if (!this.isConnected) return null;
      const text = this.textContent!;
      if (parsed.get(this)?.text !== text) parsed.set(this, { text, sheet: parse(text) });
      return parsed.get(this)!.sheet;
    },
  });

  patchAdoptedSheets((sheet) => sheet instanceof CSSStyleSheet);
}

/** Adds `adoptedStyleSheets`, which refuses what `isSheet` does. */
export function patchAdoptedSheets(isSheet = (_: unknown): boolean => true): void {
  const adopted = perObject((_: Node) => ({ sheets: [] as CSSStyleSheet[] }));
  patch<Node>([Document, ShadowRoot], {
    get adoptedStyleSheets(): CSSStyleSheet[] {
      return adopted(this).sheets;
    },
    set adoptedStyleSheets(sheets: Iterable<CSSStyleSheet>) {
      const list = [...sheets];
      if (!list.every(isSheet)) {
        throw new TypeError("adoptedStyleSheets takes only CSSStyleSheet objects");
      }
      adopted(this).sheets = list;
    },
  });
}
