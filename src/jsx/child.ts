import { nothing } from "lit-html";
import { getDirectiveClass } from "lit-html/directive-helpers.js";
import { convert } from "../core/template/convert.ts";
import { unwrapSignal } from "../core/template/html.ts";

/**
 * The class of a directive that may carry a key, as its first argument. It brings the way to show a
 * list of them, so that a bundle with no keys has no `each`.
 */
interface Keyable {
  showKeyed?(items: unknown[]): unknown;
  /** What such a list shows for a result with these arguments, if not the result itself. */
  asRow?(args: unknown[]): unknown;
}

export function keyableOf(item: unknown): Keyable | undefined {
  return getDirectiveClass(item) as Keyable | undefined;
}

/** The `key` of a piece of JSX. Anything else has none. */
export function keyOf(item: unknown): unknown {
  return keyableOf(item)?.showKeyed && (item as { values: unknown[] }).values[0];
}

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
  if (!Array.isArray(value)) return value;
  const keyed = value.find((item) => keyOf(item) !== undefined);
  return keyed ? keyableOf(keyed)!.showKeyed!(value) : value.map(innerChild);
}
