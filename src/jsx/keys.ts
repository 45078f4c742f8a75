import { type ChildPart, nothing } from "lit-html";
import { clearPart, getCommittedValue, setCommittedValue } from "lit-html/directive-helpers.js";
import { each } from "../core/template/each/each.ts";
import { keyableOf, keyOf } from "../core/template/keyed_items.ts";
import { innerChild } from "./child.ts";

/** The same strings would keep the old element. Clearing also releases its directives. */
export function startAfresh(part: ChildPart): void {
  if (getCommittedValue(part) === nothing) return;
  clearPart(part);
  setCommittedValue(part, nothing);
}

/** Shows an array in which some JSX has a key. */
export function showKeyed(items: unknown[]): unknown {
  return each(items, keyOrPosition, rowOf);
}

function keyOrPosition(item: unknown, index: number): unknown {
  return keyOf(item) ?? `\0${index}`;
}

function rowOf(item: unknown): unknown {
  return keyableOf(item)?.asRow?.((item as { values: unknown[] }).values) ?? innerChild(item);
}
