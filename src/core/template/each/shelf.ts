import type { ChildPart } from "lit-html";
import { getCommittedValue, setCommittedValue } from "lit-html/directive-helpers.js";
import { lendsChildren } from "../direct/blueprint.ts";
import type { List } from "../direct/region.ts";
import { moveNodes, removeAllNodes } from "./nodes.ts";
import { type Holder, RowRegion } from "./row_region.ts";
import { ChildWatch } from "./watch.ts";

/** Up to this many rows, looking at each is cheaper than a watch. */
const FEW = 100;

/** Keeps the nodes of a list's rows in a part, in the order of `regions`. */
export class Shelf implements Holder, List {
  regions: RowRegion[] = [];
  isConnected = true;
  takesBareRows = false;
  #hasTakenOver = false;
  #watch: ChildWatch | undefined;

  constructor(readonly part: ChildPart) {}

  get #parent(): Node {
    return this.part.startNode!.parentNode!;
  }

  /** Rows are not told that they have shifted, until one of them is asked where it is. */
  indexOf(region: RowRegion): number {
    const { regions } = this;
    if (regions[region.index] !== region) regions.forEach((each, index) => each.index = index);
    return region.index;
  }

  place(region: RowRegion, node: Node): void {
    const parent = this.#parent;
    let last: Node | null | undefined;
    for (let at = this.indexOf(region); at && !last;) {
      last = this.regions[--at].tail;
      if (last?.parentNode !== parent) last = null;
    }
    parent.insertBefore(node, (last ?? this.part.startNode!).nextSibling);
  }

  setConnected(isConnected: boolean): void {
    this.isConnected = isConnected;
    for (const region of this.regions) region.setConnected(isConnected);
  }

  /**
   * Gets ready for new rows. The first of all take over the items that the part shows: those of a
   * plain array that was here before, or of one that a server wrote.
   */
  expect(regions: RowRegion[]): void {
    const { part } = this;
    if (regions.length) {
      const parent = part.parentNode as Element;
      this.takesBareRows = parent.nodeType !== 1 || !lendsChildren(parent);
    }
    this.#watch?.stop();
    if (this.#hasTakenOver) return;
    this.#hasTakenOver = true;
    const shown = getCommittedValue(part) as ChildPart[] | List | undefined;
    const items = Array.isArray(shown) ? shown : shown?.giveUpItems?.();
    if (!items) removeAllNodes(part);
    else {
      items.forEach((item, index) => {
        const region = regions[index] ?? new RowRegion(this);
        region.adopt(item);
        if (!regions[index]) region.remove();
      });
    }
    this.claim();
  }

  /** Whatever takes the list's place then has to clear the part. */
  claim(): void {
    if (this.#hasTakenOver) setCommittedValue(this.part, this);
  }

  /** Whether other code has removed the list's place, which no one is told of. */
  get isLost(): boolean {
    return this.#hasTakenOver && !this.#parent;
  }

  giveUpItems(): RowRegion[] {
    this.restore(() => {});
    for (const region of this.regions) region.frame();
    return this.regions.splice(0);
  }

  clear(): void {
    for (const region of this.regions) region.setConnected(false);
    removeAllNodes(this.part);
  }

  /** Moves `length` rows from the index `from` to just before `next`, unless they may `stay`. Returns their first node. */
  settle(from: number, length: number, next: Node | null, stay: boolean): Node | null {
    const { regions } = this;
    let to = from + length - 1;
    // In a transition, some may not have rendered yet.
    while (from <= to && !regions[from].head) from++;
    if (from > to) return next;
    while (!regions[to].head) to--;
    if (!stay) moveNodes(regions[from].head!, regions[to].tail!, this.#parent, next);
    return regions[from].head;
  }

  /** Notes that the rows are in order, so that the next {@linkcode restore} may have nothing to do. */
  watch(): void {
    if (this.regions.length > FEW) (this.#watch ??= new ChildWatch()).start(this.#parent);
  }

  /** Undoes what other code did to the rows' order, as a library for dragging does. Its own nodes stay. */
  restore(render: (index: number) => void): void {
    if (this.#watch?.isUntouched(this.#parent)) return;
    const { regions, part: { startNode, endNode } } = this;
    let heads: Set<Node | null> | undefined;
    let last = startNode!;
    for (let at = 0; at < regions.length; at++) if (regions[at].gather()) render(at);
    for (const region of regions) {
      const { head } = region;
      if (!head) continue;
      let next: Node | null = last.nextSibling;
      last = region.tail!;
      if (next === head) continue;
      heads ??= new Set(regions.map((each) => each.head));
      while (next && next !== endNode && !heads.has(next)) next = next.nextSibling;
      if (next !== head) moveNodes(head, last, this.#parent, next);
    }
  }
}
