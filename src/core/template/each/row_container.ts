import type { ChildPart } from "lit-html";
import { getCommittedValue, setCommittedValue } from "lit-html/directive-helpers.js";
import { mayMoveChildren } from "../direct/blueprint.ts";
import type { ItemList } from "../direct/region.ts";
import { moveNodes, removeAllNodes } from "./nodes.ts";
import { type RowParent, RowRegion } from "./row_region.ts";

/** Up to this many rows, looking at each is cheaper than a `MutationObserver`. */
const MAX_UNWATCHED_ROWS = 100;

/** Keeps the nodes of a list's rows in a part, in the order of `regions`. */
export class RowContainer implements RowParent, ItemList {
  regions: RowRegion[] = [];
  isConnected = true;
  allowsBareRows = false;
  #hasTakenOver = false;
  #observer: MutationObserver | undefined;
  /** The rows' parent, for as long as the observer has seen no change to its children. */
  #unchanged: Node | undefined;

  constructor(readonly part: ChildPart) {}

  get #parent(): Node {
    return this.part.startNode!.parentNode!;
  }

  /** A row's `index` goes stale when rows shift. All are renumbered once a stale one is asked for. */
  indexOf(region: RowRegion): number {
    const { regions } = this;
    if (regions[region.index] !== region) regions.forEach((each, index) => each.index = index);
    return region.index;
  }

  insert(region: RowRegion, node: Node): void {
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
   * Gets ready for new rows. The first time, they take over the items that the part shows: those of a
   * plain array that was here before, or of one that a server wrote.
   */
  prepare(regions: RowRegion[]): void {
    const { part } = this;
    if (regions.length) {
      const parent = part.parentNode as Element;
      this.allowsBareRows = parent.nodeType !== 1 || !mayMoveChildren(parent);
    }
    this.#unwatch();
    if (this.#hasTakenOver) return;
    this.#hasTakenOver = true;
    const shown = getCommittedValue(part) as ChildPart[] | ItemList | undefined;
    const items = Array.isArray(shown) ? shown : shown?.takeItems?.();
    if (!items) removeAllNodes(part);
    else {
      items.forEach((item, index) => {
        const region = regions[index] ?? new RowRegion(this);
        region.adopt(item);
        if (!regions[index]) region.remove();
      });
    }
    this.claimPart();
  }

  /** Becomes the part's committed value, so that whatever replaces the list knows to clear the part. */
  claimPart(): void {
    if (this.#hasTakenOver) setCommittedValue(this.part, this);
  }

  /** Whether other code has removed the list's start marker. No directive is told of that. */
  get wasRemoved(): boolean {
    return this.#hasTakenOver && !this.#parent;
  }

  takeItems(): RowRegion[] {
    this.restoreOrder(() => {});
    for (const region of this.regions) region.addMarkers();
    return this.regions.splice(0);
  }

  clear(): void {
    for (const region of this.regions) region.setConnected(false);
    removeAllNodes(this.part);
  }

  /** Moves `length` rows from the index `from` to just before `next`, unless they may `stay`. Returns their first node. */
  moveRows(from: number, length: number, next: Node | null, stay: boolean): Node | null {
    const { regions } = this;
    let to = from + length - 1;
    // In a transition, some may not have rendered yet.
    while (from <= to && !regions[from].head) from++;
    if (from > to) return next;
    while (!regions[to].head) to--;
    if (!stay) moveNodes(regions[from].head!, regions[to].tail!, this.#parent, next);
    return regions[from].head;
  }

  /** Notes that the rows are in order, so that the next {@linkcode restoreOrder} may have nothing to do. */
  watch(): void {
    if (this.regions.length <= MAX_UNWATCHED_ROWS || this.#unchanged === this.#parent) return;
    this.#observer ??= new MutationObserver(() => this.#unwatch());
    this.#observer.observe(this.#unchanged = this.#parent, { childList: true });
  }

  #unwatch(): void {
    this.#unchanged = undefined;
    this.#observer?.disconnect();
  }

  /** Puts back the rows that other code, such as a drag-and-drop library, has moved. Its own nodes stay. */
  restoreOrder(render: (index: number) => void): void {
    if (this.#unchanged) {
      if (this.#unchanged === this.#parent && !this.#observer!.takeRecords().length) return;
      this.#unwatch();
    }
    const { regions, part: { startNode, endNode } } = this;
    let heads: Set<Node | null> | undefined;
    let last = startNode!;
    for (let at = 0; at < regions.length; at++) if (regions[at].recoverElement()) render(at);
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
