// The list behind `each`. It decides which rows to keep, move, add and remove, and rows.ts does that
// to the nodes. The list is a job that follows the items, and each row is a job that follows what the
// row function read. So a change in one row renders neither the list nor its component.
//
// The usual keyed diff calls the key function and looks up a map for every item, which is most of the
// cost when one item of thousands has changed. Here the new items are compared with the old ones by
// identity, and a key is asked for only where they differ. The result is a few ranges of rows that are
// neighbours in both lists, and nodes are moved a range at a time.
//
// Between runs, `#items`, `#rows` and the container's `regions` are parallel arrays, so a pass over
// unchanged items never touches their rows. Nothing changes until `#diff` has succeeded, so a
// duplicate key leaves the list as it was.
import type { ReadonlySignal } from "@preact/signals-core";
import type { ChildPart } from "lit-html";
import { valueOf } from "../../reactivity/live_field.ts";
import { activeQueue, Job, runAs } from "../../reactivity/scheduler.ts";
import { unwrapSignal } from "../html.ts";
import { copyRange, countEqual, findStable, keysFor, type RowRange } from "./diff.ts";
import { RowContainer, RowRegion } from "./rows.ts";

/** The items of a list. `null` and `undefined` stand for none. */
export type Items<T> = Iterable<T> | null | undefined;

/** Gives an item's key, or its row. */
export type ItemCallback<T = unknown> = (item: T, index: number) => unknown;

/** The arguments of `each`. */
export type ListArguments<T = unknown> = [
  items: Items<T> | ReadonlySignal<Items<T>>,
  key: ItemCallback<T> | undefined,
  row: ItemCallback<T>,
];

/**
 * Whether a function may read its second argument. Its `length` leaves out a parameter with a
 * default value and a rest parameter, so its source is asked too. A bound function shows none.
 */
function takesIndex(callback: ItemCallback): boolean {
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
interface ListDiff {
  /** In the new order. */
  ranges: RowRange[];
  /** The ranges of existing rows, in their old order. */
  kept: RowRange[];
  /** Whether no existing row has to move. */
  isInOrder: boolean;
  /** The rows that have been made for new items, in order and by key. */
  added: Map<unknown, Row>;
  /** The indexes of the items that their rows do not show yet. */
  changed: number[];
}

/** Keeps the rows in a part equal to a list of items, touching as few nodes as it can. */
export class KeyedList extends Job {
  #args!: ListArguments;
  #items: unknown[] = [];
  #rows: Row[] = [];
  #rowsByKey = new Map<unknown, Row>();
  #isRunning = false;
  /** The row function that the rows were rendered with, while they are tracked. */
  #rowFunction: unknown;
  #container: RowContainer;
  #host: unknown;

  constructor(part: ChildPart, owner: Job | undefined) {
    super(owner);
    this.#container = new RowContainer(part);
    this.#host = part.options?.host;
    shapeKeeper ??= runAs(undefined, () => new Row(0, new RowRegion({ part: {} } as RowContainer)));
  }

  show(args: ListArguments, isForced: boolean): void {
    this.#args = args;
    this.isForced ||= isForced;
    this.#container.claimPart();
    this.run();
  }

  run(): void {
    if (this.#container.wasRemoved) return this.setConnected(false);
    // Removing a focused row fires `blur`, whose listener may ask for a render at once.
    if (this.#isRunning) return this.schedule();
    this.#isRunning = true;
    this.track(this.#reconcile);
    this.#isRunning = this.isForced = false;
  }

  renderRow(row: Row): unknown {
    return this.#args[2].call(this.#host, row.item, this.#container.indexOf(row.region));
  }

  /** Out of the page, the list and its rows follow nothing. The next run renders them all again. */
  setConnected(isConnected: boolean): void {
    this.#container.setConnected(isConnected);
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
    const keyOf: ItemCallback = givenKeyOf ?? ((_item, index) => keys![index]);
    // An item keeps its key, unless that depends on the index or was changed in place. A change in
    // place shows as a false duplicate at worst, and then every key is asked for.
    const diff = (!this.isForced && !takesIndex(keyOf) && this.#diff(items, keyOf, true)) ||
      this.#diff(items, keyOf, false);
    if (!diff) throw this.#duplicateError(items, keyOf);
    const { ranges, kept } = diff;
    this.#container.restoreOrder((index) => this.#rows[index].schedule());
    if (ranges.length > 1 || kept[0]?.length !== this.#rows.length) {
      this.#arrange(diff, items.length);
    }
    this.#items = items;
    this.#refreshChanged(diff);
    this.#container.watch();
  }

  /** Renders the rows whose item, index or row function has changed. */
  #refreshChanged({ ranges, changed }: ListDiff): void {
    const items = this.#items;
    const rowFunction = this.#args[2];
    if (this.isForced || rowFunction !== this.#rowFunction) {
      this.#rowFunction = rowFunction;
      for (let index = 0; index < items.length; index++) this.#refresh(index);
      return;
    }
    if (!takesIndex(rowFunction)) return changed.forEach(this.#refresh, this);
    for (const { from, to, length } of ranges) {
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
    // In a transition each row is a job of its own, so that the browser can take input between them.
    if (activeQueue.isSliced) row.schedule();
    else row.run();
  }

  /**
   * Finds or makes each item's row. Returns nothing if two items want the same one. `to` is an index
   * in the new list, `from` one in the old, and `expected` is the old row after the last one matched.
   */
  #diff(items: unknown[], keyOf: ItemCallback, trustsIdentity: boolean): ListDiff | undefined {
    const host = this.#host;
    const shown = this.#items;
    const ranges: RowRange[] = [];
    const kept: RowRange[] = [];
    const added = new Map<unknown, Row>();
    const changed: number[] = [];
    let isInOrder = true;
    let last: RowRange | undefined;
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
          added.set(key, new Row(key, new RowRegion(this.#container)));
          from = -1;
        } else if (row !== next) from = this.#container.indexOf(row.region);
        if (!row || !Object.is(shown[from], items[to])) changed.push(to);
      }
      if (last && (last.from < 0 ? from < 0 : from === expected)) last.length += length;
      else {
        ranges.push(last = { from, to, length });
        if (from >= 0) kept.push(last);
      }
      if (from < 0) continue;
      if (from < expected) isInOrder = false;
      expected = from + length;
    }
    if (!isInOrder) {
      kept.sort((a, b) => a.from - b.from);
      // Ranges that overlap share a row, so two items have the same key.
      if (kept.some(({ from, length }, at) => from + length > kept[at + 1]?.from)) return;
    }
    return { ranges, kept, isInOrder, added, changed };
  }

  /** Removes and moves the rows' nodes. A new row inserts its own when it renders. */
  #arrange({ ranges, kept, isInOrder, added }: ListDiff, count: number): void {
    const container = this.#container;
    const newRows = [...added.values()];
    const newRegions = newRows.map((row) => row.region);
    container.prepare(newRegions);
    if (this.#rows.length) this.#removeAllBut(kept);
    if (!kept.length) this.#rowsByKey = added;
    else added.forEach((row, key) => this.#rowsByKey.set(key, row));

    const stable = isInOrder ? undefined : findStable(kept);
    // Always made by `new Array`, since V8 drops its optimised code when it meets another kind.
    const rows = new Array<Row>(count);
    const regions = new Array<RowRegion>(count);
    let next = container.part.endNode;
    // Going backwards, the row that follows is always in its place already.
    for (let at = ranges.length - 1, newCount = newRows.length; at >= 0; at--) {
      const range = ranges[at];
      const { from, to, length } = range;
      const isNew = from < 0;
      const source = isNew ? { from: newCount -= length, to, length } : range;
      copyRange(source, isNew ? newRows : this.#rows, rows);
      copyRange(source, isNew ? newRegions : container.regions, regions);
      if (stable && !isNew) next = container.moveRows(from, length, next, stable.has(range));
    }
    this.#rows = rows;
    container.regions = regions;
  }

  #removeAllBut(kept: RowRange[]): void {
    const rows = this.#rows;
    if (!kept.length) {
      for (const row of rows) row.stop();
      return this.#container.clear();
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

  #duplicateError(items: unknown[], keyOf: ItemCallback): Error {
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

/** The job that keeps one item's nodes up to date. */
class Row extends Job {
  declare owner: KeyedList;
  item: unknown = undefined;

  constructor(readonly key: unknown, readonly region: RowRegion) {
    super();
  }

  run(): void {
    this.track(this.#show);
    this.isForced = false;
  }

  #show(): void {
    this.region.show(unwrapSignal(this.owner.renderRow(this)));
  }
}

/**
 * V8 forgets a class's hidden shape once its last object is collected, and with it the code that was
 * optimised for it. So one empty row is kept for good, or a list would fill slowly after a clear.
 */
let shapeKeeper: Row | undefined;
