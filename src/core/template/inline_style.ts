import { noChange, nothing } from "lit-html";
import {
  type AttributePart,
  Directive,
  directive,
  type DirectiveResult,
} from "lit-html/directive.js";
import { getCommittedValue, setCommittedValue } from "lit-html/directive-helpers.js";
import { valueOf } from "../reactivity/live_field.ts";
import { cssProperty } from "./names.ts";

type Escape = (text: string) => string;
type Style = [text: string, properties: Map<string, string>, escape: Escape];

class InlineStyle extends Directive {
  /** The attribute, for a renderer that has no DOM. */
  render(...[text, properties, escape]: Style): unknown {
    const declarations = Array.from(properties, (pair) => pair.map(escape).join(":"));
    return [text, ...declarations].filter(Boolean).join(";") || nothing;
  }

  override update(part: AttributePart, next: Style): unknown {
    const { style } = part.element;
    const [text, properties] = next;
    // The part remembers, since this directive is replaced when a signal takes a value's place.
    const committed = getCommittedValue(part as never);
    const [oldText, old] = Array.isArray(committed) ? committed as Style : ["", new Map()];
    const stale = [...old.keys()].filter((name) => old.get(name) !== properties.get(name));
    setCommittedValue(part, next);
    // A property that goes may have hidden one of the text's.
    if (text !== oldText || (text && stale.some((name) => !properties.has(name)))) {
      style.cssText = text;
    } else if (!stale.length && old.size === properties.size) return noChange;
    else for (const name of stale) style.removeProperty(name);
    // All are written again, since a shorthand that changes or goes takes its longhands with it.
    for (const [name, value] of properties) {
      const plain = value.replace(/!important$/, "");
      style.setProperty(name, plain, plain === value ? "" : "important");
    }
    return noChange;
  }
}

const styleDirective = /* @__PURE__ */ directive(InlineStyle);

/** Writes each match of `unsafe` as an escape, which means the same in a string or a `url()`. */
export function hexEscape(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (character) => `\\${character.charCodeAt(0).toString(16)} `);
}

/**
 * Binds `style` to texts and objects, of which a later one wins, and an object beats a text. It
 * writes through the CSSOM: a strict CSP blocks the attribute, which `styleMap` writes. A server has to
 * write the attribute, and passes the objects' names and values through `escape`.
 */
export function inlineStyle(
  layers: unknown[],
  escape: Escape = (text) => hexEscape(text, /[;{}]/g),
): DirectiveResult {
  const texts: unknown[] = [];
  const properties = new Map<string, string>();
  for (const layer of layers) {
    if (!layer) continue;
    if (typeof layer !== "object") texts.push(layer);
    else {
      for (const [name, entry] of Object.entries(layer)) {
        const value = valueOf(entry) ?? "";
        if (value === "" || value === false) continue;
        // The CSSOM spells this one prefix with a small letter too.
        properties.set(cssProperty(name).replace(/^webkit-/, "-$&"), String(value));
      }
    }
  }
  return styleDirective(texts.join(";"), properties, escape);
}
