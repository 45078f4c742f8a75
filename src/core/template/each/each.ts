import type { ReadonlySignal } from "@preact/signals-core";
import { type ChildPart, noChange } from "lit-html";
import { directive, type DirectiveResult } from "lit-html/async-directive.js";
import { runningJob } from "../../reactivity/scheduler.ts";
import { adoption } from "../adoption.ts";
import { unwrapSignal } from "../html.ts";
import { OwnedDirective } from "../owner.ts";
import {
  type ItemCallback,
  type Items,
  itemsOf,
  KeyedList,
  type ListArguments,
} from "./keyed_list.ts";

/** The rows as plain values, with `host` as the row function's `this`. */
export function rowsOf([items, , row]: ListArguments, host: unknown): unknown[] {
  return itemsOf(items)?.map((item, index) => unwrapSignal(row.call(host, item, index))) ?? [];
}

export class Each extends OwnedDirective {
  #list: KeyedList | undefined;

  render(...args: ListArguments): unknown {
    return rowsOf(args, undefined);
  }

  override update(part: ChildPart, args: ListArguments): unknown {
    if (!part.startNode) {
      throw new TypeError("each() belongs between tags, not inside one");
    }
    const list = this.#list ??= new KeyedList(part, this.owner);
    if (adoption.current) {
      adoption.current.later(() => list.show(args, false));
      return rowsOf(args, part.options?.host);
    }
    // A list that is out of the page must follow nothing. Say so first, so that new rows start out
    // disconnected, and again afterwards, to drop what this run has subscribed to.
    if (!this.isConnected) list.setConnected(false);
    list.show(args, !!runningJob?.isForced);
    if (!this.isConnected) list.setConnected(false);
    return noChange;
  }

  override disconnected(): void {
    this.#list?.setConnected(false);
  }

  override reconnected(): void {
    this.#list?.setConnected(true);
  }
}

const eachDirective = /* @__PURE__ */ directive(Each);

/**
 * A list in which each row follows what it reads, and keeps its nodes when its key moves.
 *
 * A row renders again when its item changes, or its index if `row` takes one, or something
 * reactive that it read, or the `row` function itself, and on `renderer.update()`.
 *
 * @example
 * ```ts
 * import { each, html, signal } from "@mortise/core";
 *
 * const users = signal([{ id: 1, name: "Ada" }]);
 * html`<ul>${each(users, (user) => user.id, (user) => html`<li>${user.name}</li>`)}</ul>`;
 * ```
 */
export function each<T>(
  items: Items<T> | ReadonlySignal<Items<T>>,
  key: (item: T, index: number) => unknown,
  row: (item: T, index: number) => unknown,
): DirectiveResult;
/** With no key, an item keeps its row while it is in the list. The other rows go by position. */
export function each<T>(
  items: Items<T> | ReadonlySignal<Items<T>>,
  row: (item: T, index: number) => unknown,
): DirectiveResult;
export function each(items: ListArguments[0], ...callbacks: ItemCallback[]): DirectiveResult {
  const row = callbacks.pop()!;
  return eachDirective(items, callbacks[0], row);
}
