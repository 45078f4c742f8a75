import { getDirectiveClass } from "lit-html/directive-helpers.js";

/**
 * The class of a directive that may carry a key as its first argument, as JSX's do. It brings the way
 * to show a list of them, so that a bundle with no keys has no `each`.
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

/** What moves the items' nodes with their keys, if any item has a key. */
export function keyedList(items: unknown[]): unknown {
  return keyableOf(items.find((item) => keyOf(item) !== undefined))?.showKeyed?.(items);
}
