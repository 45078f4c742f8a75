import { type AttributePart, noChange, nothing } from "lit-html";
import { Directive, directive, type DirectiveResult } from "lit-html/directive.js";
import { cssValue } from "./css_value.ts";

type Arguments = [text: string, properties: Map<string, string>];

class InlineStyle extends Directive {
  #text = "";
  #properties = new Map<string, string>();

  /** The attribute, for a renderer that has no DOM. */
  render(...[text, properties]: Arguments): unknown {
    const declarations = [...properties].map((pair) => pair.map(cssValue).join(":"));
    return [text, ...declarations].filter(Boolean).join(";") || nothing;
  }

  override update({ element: { style } }: AttributePart, [text, properties]: Arguments): unknown {
    const previous = this.#properties;
    const gone = [...previous.keys()].filter((name) => !properties.has(name));
    // A property that goes may have hidden one of the text's.
    if (text !== this.#text || (text && gone.length)) {
      style.cssText = text;
      previous.clear();
    } else for (const name of gone) style.removeProperty(name);
    for (const [name, value] of properties) {
      if (previous.get(name) === value) continue;
      const plain = value.replace(/!important$/, "");
      style.setProperty(name, plain, plain === value ? "" : "important");
    }
    this.#text = text;
    this.#properties = properties;
    return noChange;
  }
}

/** Binds `style` with no write to the attribute, which `styleMap` makes and a strict CSP blocks. */
export const inlineStyle: (...values: Arguments) => DirectiveResult = directive(InlineStyle);
