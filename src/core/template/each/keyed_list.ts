import type { ReadonlySignal } from "@preact/signals-core";
import type { ChildPart } from "lit-html";
import { valueOf } from "../../reactivity/live_field.ts";
import { activeQueue, Job } from "../../reactivity/scheduler.ts";
import { keepRowShapes, Row } from "./row.ts";
import { RowRegion } from "./row_region.ts";
import { Shelf } from "./shelf.ts";
import { carryOver, countEqual, findStable, type Stretch } from "./stretches.ts";
import { keysFor } from "./unkeyed.ts";

/** The items of a list. `null` and `undefined` stand for none. */
export type Items<T> = Iterable<T> | null | undefined;

/** Gives an item's key, or its row. */
export type Callback<T = unknown> = (item: T, index: number) => unknown;

/** The arguments of `each`. */
export type ListArguments<T = unknown> = [
  items: Items<T> | ReadonlySignal<Items<T>>,
  key: Callback<T> | undefined,
  row: Callback<T>,
];

/**
 * Whether a function may read its second argument. Its `length` leaves out a parameter with a
 * default value and a rest parameter, so its source is asked too. A bound function shows none.
 */
function takesIndex(callback: Callback): boolean {
  return callback.length > 1 ||
    /^[^)=]*(=[^>]|\.\.\.)|\barguments\b|\[native code\]/.test(`${callback}`);
}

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
  /** In the new order. */
  stretches: Stretch[];
  /** Those of rows that are shown, in the order in which they are. */
  kept: Stretch[];
  isInOrder: boolean;
  /** The rows that have been made for new items, in order and by key. */
  added: Map<unknown, Row>;
  /** The indexes of the items that their rows do not show yet. */
  changed: number[];
}

/** Keeps the rows in a part equal to a list of items, touching as few nodes as it can. */
export class KeyedList extends Job {
  #args!: ListArguments;
  // These and the shelf's regions are parallel, so that a pass over unchanged items never has to look at their rows.
  #items: unknown[] = [];
  #rows: Row[] = [];
  #rowsByKey = new Map<unknown, Row>();
  #isRunning = false;
  /** The row function that the rows were rendered with, while they are tracked. */
  #rowFunction: unknown;
  #shelf: Shelf;
  #host: unknown;

  constructor(part: ChildPart, owner: Job | undefined) {
    super(owner);
    this.#shelf = new Shelf(part);
    this.#host = part.options?.host;
    keepRowShapes();
  }

  show(args: ListArguments, isForced: boolean): void {
    this.#args = args;
    this.isForced ||= isForced;
    this.#shelf.claim();
    this.run();
  }

  run(): void {
    if (this.#shelf.isLost) return this.setConnected(false);
    // Removing a focused row fires `blur`, whose listener may ask for a render at once.
    if (this.#isRunning) return this.schedule();
    this.#isRunning = true;
    this.track(this.#reconcile);
    this.#isRunning = this.isForced = false;
  }

  viewOf(row: Row): unknown {
    return this.#args[2].call(this.#host, row.item, this.#shelf.indexOf(row.region));
  }

  /** Out of the page, the list and its rows follow nothing. The next run renders them all again. */
  setConnected(isConnected: boolean): void {
    this.#shelf.setConnected(isConnected);
    if (isConnected) return this.schedule();
    this.stop();
    for (const row of this.#rows) row.stop();
    this.#rowFunction = undefined;
  }

  #reconcile(): void {
    const [source, givenKeyOf] = this.#args;
    const items = itemsOf(source);
    if (!items) throw this.#error(`needs an array or an iterable, not ${typeof valueOf(source)}`);
    const keys = givenKeyOf ? undefined : keysFor(items, this.#items, this.#rows);
    const keyOf: Callback = givenKeyOf ?? ((_item, index) => keys![index]);
    // An item keeps its key, unless that depends on the index or was changed in place. A change in
    // place shows as a false duplicate at worst, and then every key is asked for.
    const match = (!this.isForced && !takesIndex(keyOf) && this.#match(items, keyOf, true)) ||
      this.#match(items, keyOf, false);
    if (!match) throw this.#duplicateError(items, keyOf);
    const { stretches, kept } = match;
    this.#shelf.restore((index) => this.#rows[index].schedule());
    if (stretches.length > 1 || kept[0]?.length !== this.#rows.length) {
      this.#arrange(match, items.length);
    }
    this.#items = items;
    this.#refreshChanged(match);
    this.#shelf.watch();
  }

  #refreshChanged({ stretches, changed }: Match): void {
    const items = this.#items;
    const rowFunction = this.#args[2];
    if (this.isForced || rowFunction !== this.#rowFunction) {
      this.#rowFunction = rowFunction;
      for (let index = 0; index < items.length; index++) this.#refresh(index);
      return;
    }
    if (!takesIndex(rowFunction)) return changed.forEach(this.#refresh, this);
    for (const { from, to, length } of stretches) {
      for (let index = to; index < to + length; index++) {
        if (from !== to || this.#rows[index].item !== items[index]) this.#refresh(index);
      }
    }
  }

  #refresh(index: number): void {
    const row = this.#rows[index];
    row.item = this.#items[index];
    row.region.index = index;
    row.isForced ||= this.isForced;
    if (activeQueue.isSliced) row.schedule();
    else row.run();
  }

  /**
   * Finds or makes each item's row, unless two items want the same one. It changes nothing, so a bad
   * key leaves the list as it was.
   */
  #match(items: unknown[], keyOf: Callback, trustsIdentity: boolean): Match | undefined {
    const host = this.#host;
    const shown = this.#items;
    const stretches: Stretch[] = [];
    const kept: Stretch[] = [];
    const added = new Map<unknown, Row>();
    const changed: number[] = [];
    let isInOrder = true;
    let last: Stretch | undefined;
    for (let to = 0, expected = 0, length; to < items.length; to += length) {
      let from = expected;
      length = trustsIdentity ? countEqual(items, to, shown, expected) : 0;
      if (!length) {
        length = 1;
        const key = keyOf.call(host, items[to], to);
        const next = this.#rows[expected];
        const row = next && next.key === key ? next : this.#rowsByKey.get(key);
        if (!row) {
          if (added.has(key)) return;
          added.set(key, new Row(key, new RowRegion(this.#shelf)));
          from = -1;
        } else if (row !== next) from = this.#shelf.indexOf(row.region);
        if (!row || !Object.is(shown[from], items[to])) changed.push(to);
      }
      if (last && (last.from < 0 ? from < 0 : from === expected)) last.length += length;
      else {
        stretches.push(last = { from, to, length });
        if (from >= 0) kept.push(last);
      }
      if (from < 0) continue;
      if (from < expected) isInOrder = false;
      expected = from + length;
    }
    if (!isInOrder) {
      kept.sort((a, b) => a.from - b.from);
      if (kept.some(({ from, length }, at) => from + length > kept[at + 1]?.from)) return;
    }
    return { stretches, kept, isInOrder, added, changed };
  }

  /** Removes and moves the rows' nodes. A new row inserts its own when it renders. */
  #arrange({ stretches, kept, isInOrder, added }: Match, count: number): void {
    const shelf = this.#shelf;
    const newRows = [...added.values()];
    const newRegions = newRows.map((row) => row.region);
    shelf.expect(newRegions);
    if (this.#rows.length) this.#removeAllBut(kept);
    if (!kept.length) this.#rowsByKey = added;
    else added.forEach((row, key) => this.#rowsByKey.set(key, row));

    const stable = isInOrder ? undefined : findStable(kept);
    // Made in one way for every change, since V8 drops its optimised code at an array of a new kind.
    const rows = new Array<Row>(count);
    const regions = new Array<RowRegion>(count);
    let next = shelf.part.endNode;
    // Going backwards, the row that follows is always in its place already.
    for (let at = stretches.length - 1, newCount = newRows.length; at >= 0; at--) {
      const stretch = stretches[at];
      const { from, to, length } = stretch;
      const isNew = from < 0;
      const source = isNew ? { from: newCount -= length, to, length } : stretch;
      carryOver(source, isNew ? newRows : this.#rows, rows);
      carryOver(source, isNew ? newRegions : shelf.regions, regions);
      if (stable && !isNew) next = shelf.settle(from, length, next, stable.has(stretch));
    }
    this.#rows = rows;
    shelf.regions = regions;
  }

  #removeAllBut(kept: Stretch[]): void {
    const rows = this.#rows;
    if (!kept.length) {
      for (const row of rows) row.stop();
      return this.#shelf.clear();
    }
    for (let at = 0, index = 0; at <= kept.length; at++) {
      for (const end = kept[at]?.from ?? rows.length; index < end; index++) {
        rows[index].stop();
        this.#rowsByKey.delete(rows[index].key);
        rows[index].region.remove();
      }
      index += kept[at]?.length ?? 0;
    }
  }

  #duplicateError(items: unknown[], keyOf: Callback): Error {
    const indexes = new Map<unknown, number>();
    for (const [index, item] of items.entries()) {
      const key = keyOf.call(this.#host, item, index);
      if (indexes.has(key)) {
        return this.#error(
          `needs a different key for every item, but those at ${indexes.get(key)} and ` +
            `${index} both have the key ${String(key)}`,
        );
      }
      indexes.set(key, index);
    }
    return this.#error("needs a key function that gives an item the same key each time");
  }

  #error(problem: string): Error {
    return new TypeError(`${this.tag ? `<${this.tag}>: ` : ""}each() ${problem}`);
  }
}
