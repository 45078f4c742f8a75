import { noChange, nothing } from "lit-html";
import {
  type AttributePart,
  Directive,
  directive,
  type DirectiveResult,
} from "lit-html/directive.js";
import { getCommittedValue, setCommittedValue } from "lit-html/directive-helpers.js";

class InlineStyle extends Directive {
  render(value: unknown): unknown {
    if (typeof value === "string") return value;
    return [...declarationsOf(value)].map((pair) => pair.join(":")).join(";") || nothing;
  }

  override update(part: AttributePart, [value]: unknown[]): unknown {
    const { style } = part.element;
    // The part remembers, since this directive is replaced when a signal takes a value's place.
    const previous = getCommittedValue(part as never);
    const next = typeof value === "string" ? value : declarationsOf(value);
    setCommittedValue(part, next);
    if (typeof next === "string") {
      if (next !== previous) style.cssText = next;
      return noChange;
    }
    if (typeof previous === "string") style.cssText = "";
    else if (previous instanceof Map) {
      for (const name of previous.keys()) if (!next.has(name)) style.removeProperty(name);
    }
    // All are written again, since a shorthand that changes or goes takes its longhands with it.
    for (const [name, text] of next) {
      const plain = text.replace(/!important$/, "");
      style.setProperty(name, plain, plain === text ? "" : "important");
    }
    return noChange;
  }
}

function declarationsOf(styles: unknown): Map<string, string> {
  const declarations = new Map<string, string>();
  for (const [name, value] of Object.entries(styles || {})) {
    if (value == null || value === false) continue;
    const dashed = name.includes("-") ? name : name.replace(/^(?=webkit)|(?=[A-Z])/g, "-");
    declarations.set(name.startsWith("--") ? name : dashed.toLowerCase(), String(value));
  }
  return declarations;
}

/** Writes a style through the CSSOM. A strict CSP blocks the attribute, which `styleMap` writes. */
export const inlineStyle: (value: unknown) => DirectiveResult = /* @__PURE__ */ directive(
  InlineStyle,
);
