import { type ReadonlySignal, Signal } from "@preact/signals-core";
import type { ChildPart } from "lit-html";
import {
  getCommittedValue,
  insertPart,
  setChildPartValue,
  setCommittedValue,
} from "lit-html/directive-helpers.js";
import { activeQueue, Job } from "../../reactivity/scheduler.ts";
import { unwrapSignal } from "../html.ts";
import { moveRow, removeAllRows, removeRow } from "./parts.ts";
import { findStable } from "./stable_rows.ts";

/** The items of a list. `null` and `undefined` stand for none. */
export type Items<T> = Iterable<T> | null | undefined;

/** The arguments of `each`. */
export type ListArguments<T = unknown> = [
  items: Items<T> | ReadonlySignal<Items<T>>,
  key: (item: T, index: number) => unknown,
  row: (item: T, index: number) => unknown,
];

/** One item's nodes, and the job that keeps them up to date. */
class Row extends Job {
  declare owner: KeyedList;
  part: ChildPart | undefined;
  item: unknown;
  /** Its position in the list as last shown. */
  index = -1;
  /** The last pass that found its key among the items. */
  pass = 0;

  constructor(readonly key: unknown) {
    super();
  }

  run(): void {
    this.track(() => {
      const { args, part } = this.owner;
      const view = args[2].call(part.options?.host, this.item, this.index);
      setChildPartValue(this.part!, unwrapSignal(view));
    });
    this.isForced = false;
  }
}

/** Keeps the rows in a part equal to a list of items, touching as few nodes as it can. */
export class KeyedList extends Job {
  args!: ListArguments;
  #rows: Row[] = [];
  #rowsByKey = new Map<unknown, Row>();
  #pass = 0;
  #isRunning = false;
  /** The row function that the rows were rendered with, while they are tracked. */
  #rowFunction: unknown;

  constructor(readonly part: ChildPart) {
    super();
  }

  run(): void {
    // Removing a focused row fires `blur`, whose listener may ask for a render at once.
    if (this.#isRunning) return this.schedule();
    this.#isRunning = true;
    this.track(() => this.#reconcile());
    this.#isRunning = this.isForced = false;
  }

  /** Unsubscribes the list and its rows. The next run renders them all again. */
  suspend(): void {
    this.stop();
    for (const row of this.#rows) row.stop();
    this.#rowFunction = undefined;
  }

  #reconcile(): void {
    const [source, , rowFunction] = this.args;
    const iterable = (source instanceof Signal ? source.value : source) ?? [];
    if (!iterable[Symbol.iterator]) {
      throw new TypeError(
        `${this.#where()}each() needs an array or an iterable, not ${typeof iterable}`,
      );
    }
    const items: unknown[] = Array.isArray(iterable) ? iterable : [...iterable];
    const rows = this.#match(items);
    if (this.#rows.length) this.#removeUnmatched();
    else this.#adopt(rows);
    this.#rows = rows;
    this.#arrange(rows);

    const redoAll = this.isForced || rowFunction !== this.#rowFunction;
    const usesIndex = rowFunction.length > 1;
    this.#rowFunction = rowFunction;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      const item = items[index];
      const isDue = redoAll || row.index < 0 || !Object.is(row.item, item) ||
        (usesIndex && row.index !== index);
      row.index = index;
      if (!isDue) continue;
      row.item = item;
      row.isForced ||= this.isForced;
      if (activeQueue.isSliced) row.schedule();
      else row.run();
    }
  }

  /** Finds or makes each item's row. It changes no node, so a bad key leaves the list as it was. */
  #match(items: unknown[]): Row[] {
    const keyOf = this.args[1];
    const host = this.part.options?.host;
    const pass = ++this.#pass;
    const rows = new Array<Row>(items.length);
    for (let index = 0, expected = 0; index < items.length; index++) {
      const key = keyOf.call(host, items[index], index);
      let row: Row | undefined = this.#rows[expected];
      if (!row || row.key !== key) row = this.#rowsByKey.get(key);
      if (!row) this.#rowsByKey.set(key, row = new Row(key));
      else if (row.pass === pass) {
        this.#rowsByKey = new Map(this.#rows.map((shown) => [shown.key, shown]));
        throw new Error(
          `${this.#where()}each() needs a different key for every item, but those at ` +
            `${rows.indexOf(row)} and ${index} both have the key ${String(key)}`,
        );
      } else expected = row.index + 1;
      row.pass = pass;
      rows[index] = row;
    }
    return rows;
  }

  #removeUnmatched(): void {
    const gone = this.#rows.filter((row) => row.pass !== this.#pass);
    const isAll = gone.length === this.#rows.length;
    for (const row of gone) {
      row.stop();
      this.#rowsByKey.delete(row.key);
      if (!isAll) removeRow(row.part!);
    }
    if (isAll) removeAllRows(this.part);
  }

  /**
   * Takes over the rows that the part already shows, in order. lit-html leaves such rows after it
   * has rendered a plain array, and after it has hydrated one that a server wrote.
   */
  #adopt(rows: Row[]): void {
    const shown = getCommittedValue(this.part);
    if (!Array.isArray(shown)) return removeAllRows(this.part);
    shown.forEach((part: ChildPart, index) => {
      if (rows[index]) rows[index].part = part;
      else removeRow(part);
    });
  }

  /** Gives every row a part, and puts the parts in order. */
  #arrange(rows: Row[]): void {
    const isStable = isInOrder(rows) ? undefined : findStable(rows.map((row) => row.index));
    const parts = new Array<ChildPart>(rows.length);
    // Going backwards, the row that follows is always in its place already.
    for (let index = rows.length - 1, next: ChildPart | undefined; index >= 0; index--) {
      const row = rows[index];
      if (!row.part) row.part = insertPart(this.part, next);
      else if (isStable && !isStable[index]) {
        moveRow(row.part, next?.startNode ?? this.part.endNode);
      }
      parts[index] = next = row.part;
    }
    // lit-html releases the rows' directives through this, and reuses the rows for a plain array.
    setCommittedValue(this.part, parts);
  }

  #where(): string {
    return this.tag ? `<${this.tag}>: ` : "";
  }
}

function isInOrder(rows: Row[]): boolean {
  let last = -1;
  for (const { index } of rows) {
    if (index >= 0 && index < last) return false;
    if (index > last) last = index;
  }
  return true;
}
