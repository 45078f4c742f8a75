import { noChange, nothing } from "lit-html";
import {
  type AttributePart,
  Directive,
  directive,
  type DirectiveResult,
} from "lit-html/directive.js";

class InlineStyle extends Directive {
  /** The text, or the declarations, that the last render wrote. */
  #written: string | Map<string, string> | undefined;

  render(value: unknown): unknown {
    if (typeof value === "string") return value;
    return [...declarationsOf(value)].map((pair) => pair.join(":")).join(";") || nothing;
  }

  override update({ element: { style } }: AttributePart, [value]: unknown[]): unknown {
    const previous = this.#written;
    if (typeof value === "string") {
      if (value !== previous) style.cssText = this.#written = value;
      return noChange;
    }
    const next = this.#written = declarationsOf(value);
    if (typeof previous === "string") style.cssText = "";
    else for (const [name] of previous ?? []) if (!next.has(name)) style.removeProperty(name);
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
