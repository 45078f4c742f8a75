import { nothing } from "lit-html";
import { convert } from "../core/template/convert.ts";
import { unwrapSignal } from "../core/template/html.ts";
import { keyedList } from "../core/template/keyed_items.ts";

/** Turns a child in JSX into what `html` takes between tags. */
export function child(value: unknown): unknown {
  return typeof value === "string" || typeof value === "number" ? value : convert(value, toPlain);
}

/** Like {@linkcode child}, for where no `html` will see a signal. */
export function innerChild(value: unknown): unknown {
  return unwrapSignal(child(value));
}

function toPlain(value: unknown): unknown {
  // `condition && <p />` is how a child is left out.
  if (typeof value === "boolean" || value == null) return nothing;
  return Array.isArray(value) ? keyedList(value) ?? value.map(innerChild) : value;
}
