import type { ReadonlySignal } from "@preact/signals-core";
import type { ChildPart } from "lit-html";
import { getCommittedValue, insertPart, setCommittedValue } from "lit-html/directive-helpers.js";
import { valueOf } from "../../reactivity/live_field.ts";
import { activeQueue, Job } from "../../reactivity/scheduler.ts";
import { moveRow, removeAllRows, removeRow } from "./parts.ts";
import { Row } from "./row.ts";
import { findStable } from "./stable_rows.ts";

/** The items of a list. `null` and `undefined` stand for none. */
export type Items<T> = Iterable<T> | null | undefined;

/** The arguments of `each`. */
export type ListArguments<T = unknown> = [
  items: Items<T> | ReadonlySignal<Items<T>>,
  key: (item: T, index: number) => unknown,
  row: (item: T, index: number) => unknown,
];

/** An iterator can be read only once, and a list may read its items again. */
const itemsByIterator = new WeakMap<object, unknown[]>();

/** A copy of a list's items, unless what it was given is not iterable. */
export function itemsOf(source: ListArguments[0]): unknown[] | undefined {
  const iterable = (valueOf(source) ?? []) as Iterable<unknown> & Partial<Iterator<unknown>>;
  if (!iterable[Symbol.iterator]) return;
  if (Array.isArray(iterable) || !iterable.next) return [...iterable];
  return itemsByIterator.get(iterable) ??
    itemsByIterator.set(iterable, [...iterable]).get(iterable);
}

/** How a new list of items relates to the rows that are shown. */
interface Match {
  rows: Row[];
  /** Where each row is now, or -1 for a new one. */
  positions: Int32Array;
  /** Flags the shown rows that stay. */
  isKept: Uint8Array;
  keptCount: number;
  isInOrder: boolean;
  /** The indexes of the items that their rows do not show yet. */
  changed: number[];
}

/** Keeps the rows in a part equal to a list of items, touching as few nodes as it can. */
export class KeyedList extends Job {
  #args!: ListArguments;
  // These three are parallel, so that a pass over unchanged items never has to look at their rows.
  #items: unknown[] = [];
  #rows: Row[] = [];
  #parts: ChildPart[] = [];
  #rowsByKey = new Map<unknown, Row>();
  #isRunning = false;
  /** The row function that the rows were rendered with, while they are tracked. */
  #rowFunction: unknown;
  #part: ChildPart;

  constructor(part: ChildPart) {
    super();
    this.#part = part;
  }

  show(args: ListArguments, isForced: boolean): void {
    this.#args = args;
    this.isForced ||= isForced;
    this.run();
  }

  run(): void {
    // Removing a focused row fires `blur`, whose listener may ask for a render at once.
    if (this.#isRunning) return this.schedule();
    this.#isRunning = true;
    this.track(this.#reconcile);
    this.#isRunning = this.isForced = false;
  }

  viewOf(item: unknown, index: number): unknown {
    return this.#args[2].call(this.#part.options?.host, item, index);
  }

  /** Unsubscribes the list and its rows. The next run renders them all again. */
  suspend(): void {
    this.stop();
    for (const row of this.#rows) row.stop();
    this.#rowFunction = undefined;
  }

  #reconcile(): void {
    const [source, keyOf, rowFunction] = this.#args;
    const items = itemsOf(source);
    if (!items) throw this.#error(`needs an array or an iterable, not ${typeof valueOf(source)}`);
    // An item keeps its key, unless that depends on the index or was changed in place. A change in
    // place shows as a false duplicate at worst, and then every key is asked for.
    const match = (!this.isForced && keyOf.length < 2 && this.#tryMatch(items, true)) ||
      this.#tryMatch(items, false)!;
    const { rows, positions, changed } = match;
    const hasMoves = !match.isInOrder || match.keptCount < Math.max(rows.length, this.#rows.length);
    if (hasMoves || !rows.length) this.#arrange(match);
    this.#rows = rows;
    this.#items = items;

    if (this.isForced || rowFunction !== this.#rowFunction) {
      this.#rowFunction = rowFunction;
      for (let index = 0; index < rows.length; index++) this.#refresh(index);
    } else if (hasMoves && rowFunction.length > 1) {
      for (let index = 0; index < rows.length; index++) {
        if (positions[index] !== index || rows[index].item !== items[index]) this.#refresh(index);
      }
    } else for (const index of changed) this.#refresh(index);
  }

  #refresh(index: number): void {
    const row = this.#rows[index];
    row.item = this.#items[index];
    row.isForced ||= this.isForced;
    if (activeQueue.isSliced) row.schedule();
    else row.run();
  }

  /** A match that fails leaves no new rows behind. */
  #tryMatch(items: unknown[], trustsIdentity: boolean): Match | undefined {
    let match;
    try {
      return match = this.#match(items, trustsIdentity);
    } finally {
      if (!match) this.#rowsByKey = new Map(this.#rows.map((row) => [row.key, row]));
    }
  }

  /** Finds or makes each item's row. It changes no node, so a bad key leaves the list as it was. */
  #match(items: unknown[], trustsIdentity: boolean): Match | undefined {
    const keyOf = this.#args[1];
    const host = this.#part.options?.host;
    const shown = this.#items;
    const rows = new Array<Row>(items.length);
    const positions = new Int32Array(items.length);
    const isKept = new Uint8Array(shown.length);
    const changed: number[] = [];
    let keptCount = 0;
    let isInOrder = true;
    for (let index = 0, expected = 0; index < items.length; index++) {
      const item = items[index];
      let position = expected;
      if (
        trustsIdentity && expected < shown.length && shown[expected] === item && !isKept[expected]
      ) {
        rows[index] = this.#rows[expected];
      } else {
        const key = keyOf.call(host, item, index);
        let row = this.#rowsByKey.get(key);
        if (row && (row.index < 0 || isKept[row.index])) {
          if (trustsIdentity) return;
          throw this.#error(
            `needs a different key for every item, but those at ${rows.indexOf(row)} and ` +
              `${index} both have the key ${String(key)}`,
          );
        }
        if (!row) this.#rowsByKey.set(key, row = new Row(key));
        rows[index] = row;
        position = row.index;
        if (position < 0 || !Object.is(shown[position], item)) changed.push(index);
      }
      positions[index] = position;
      if (position < 0) continue;
      if (position < expected) isInOrder = false;
      isKept[position] = 1;
      keptCount++;
      expected = position + 1;
    }
    return { rows, positions, isKept, keptCount, isInOrder, changed };
  }

  /** Removes, inserts and moves the rows' parts. */
  #arrange(match: Match): void {
    const { rows, positions } = match;
    if (this.#rows.length) this.#removeUnmatched(match);
    else this.#adopt(rows);
    const isStable = match.isInOrder ? undefined : findStable(positions);
    const parts = new Array<ChildPart>(rows.length);
    // Going backwards, the row that follows is always in its place already.
    for (let index = rows.length - 1, next: ChildPart | undefined; index >= 0; index--) {
      const position = positions[index];
      if (position !== index) rows[index].index = index;
      const part = position < 0
        ? rows[index].part ??= insertPart(this.#part, next)
        : this.#parts[position];
      if (isStable && position >= 0 && !isStable[index]) {
        moveRow(part, next?.startNode ?? this.#part.endNode);
      }
      parts[index] = next = part;
    }
    // lit-html releases the rows' directives through this, and reuses the rows for a plain array.
    setCommittedValue(this.#part, this.#parts = parts);
  }

  #removeUnmatched({ isKept, keptCount }: Match): void {
    for (let at = isKept.indexOf(0); at >= 0; at = isKept.indexOf(0, at + 1)) {
      const row = this.#rows[at];
      row.stop();
      this.#rowsByKey.delete(row.key);
      if (keptCount) removeRow(row.part!);
    }
    if (!keptCount) removeAllRows(this.#part);
  }

  /**
   * Takes over the rows that the part already shows, in order. lit-html leaves such rows after it
   * has rendered a plain array, and after it has hydrated one that a server wrote.
   */
  #adopt(rows: Row[]): void {
    const shown = getCommittedValue(this.#part);
    if (!Array.isArray(shown)) return removeAllRows(this.#part);
    shown.forEach((part: ChildPart, index) => {
      if (rows[index]) rows[index].part = part;
      else removeRow(part);
    });
  }

  #error(problem: string): Error {
    return new TypeError(`${this.tag ? `<${this.tag}>: ` : ""}each() ${problem}`);
  }
}
