// The DOM side of `each`: the nodes of the rows, which keyed_list.ts says how to arrange.
//
// A row has no nodes until it renders, and then inserts its own after the row before it. Making a pair
// of comments for each row beforehand would be simpler, but filling them takes quadratic time in
// Chromium under a rule such as `:nth-child`. A row that is one element needs no comments at all.
import { type ChildPart, noChange, nothing } from "lit-html";
import { getCommittedValue, setCommittedValue } from "lit-html/directive-helpers.js";
import type { Connectable } from "../direct/binding.ts";
import { mayMoveChildren } from "../direct/blueprint.ts";
import { createRoot, type LitRootPart, reparent } from "../direct/lit_internals.ts";
import { type ItemList, Region, removeUpTo } from "../direct/region.ts";
import { moveNodes, removeAllNodes } from "./nodes.ts";

/** Up to this many rows, looking at each is cheaper than a `MutationObserver`. */
const MAX_UNWATCHED_ROWS = 100;

/** Keeps the nodes of a list's rows in a part, in the order of `regions`. */
export class RowContainer implements ItemList {
  regions: RowRegion[] = [];
  isConnected = true;
  /** Whether a row that is one element can do without comments around it. */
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

  /** Inserts the first node of a row, after the nearest row before it that has any. */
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

  /** Moves a range of rows to before `next`, unless they may `stay`. Returns their first node. */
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

  /** Watches the rows of a long list, so that `restoreOrder` can skip them if nothing has moved. */
  watch(): void {
    if (this.regions.length <= MAX_UNWATCHED_ROWS || this.#unchanged === this.#parent) return;
    this.#observer ??= new MutationObserver(() => this.#unwatch());
    this.#observer.observe(this.#unchanged = this.#parent, { childList: true });
  }

  #unwatch(): void {
    this.#unchanged = undefined;
    this.#observer?.disconnect();
  }

  /** Puts back the rows that a drag-and-drop library, say, has moved. Nodes that it added stay. */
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

/** A row's nodes: none until it has rendered, one element with no comments, or any between two comments. */
export class RowRegion extends Region {
  /** Its index in the list, which may be stale. Ask the container's `indexOf`. */
  index = 0;
  #list: RowContainer;
  /** If it took over an item of an array, what connects and disconnects that item's bindings. */
  #adopted: Connectable | undefined;
  /** Between comments, its last element and the node after that, in case other code drags it away. */
  #element: Node | undefined;
  #afterElement: Node | null | undefined;

  constructor(list: RowContainer) {
    super(list.part.options ?? {});
    this.isConnected = list.isConnected;
    this.#list = list;
  }

  get head(): Node | null {
    return this.start ?? this.first;
  }

  get tail(): Node | null {
    return this.end ?? this.first;
  }

  override get parentNode(): Node {
    return this.#list.part.parentNode;
  }

  /** Rows are made by the thousand, and the text of most never changes. */
  override get expectsUpdates(): boolean {
    return false;
  }

  protected override get root(): Connectable | undefined {
    return this.#adopted ?? this.part;
  }

  /** Takes over an item of an array that was shown here, and goes on to render through its part. */
  adopt(item: ChildPart | Region): void {
    let part = item as ChildPart;
    if (item instanceof Region) {
      // Keep its nodes, but stop it following a signal, and have it make a part.
      item.set(noChange);
      item.setViaPart(noChange);
      part = item.part!;
      this.#adopted = item;
    } else reparent(part, this.#adopted = createRoot(this.options, this.#list.part.startNode));
    this.between(part.startNode!, part.endNode).part = part as LitRootPart;
    this.#adopted.setConnected(this.isConnected);
  }

  show(result: unknown): void {
    this.recoverElement();
    this.set(result);
    if (!this.start || this.#element?.parentNode === this.container) return;
    this.#element = this.#lastElement();
    this.#afterElement = this.#element?.nextSibling;
  }

  /** Moves its element back between its comments. Returns `true` if it is gone, and needs a render. */
  recoverElement(): boolean | void {
    const element = this.#element;
    if (!element || element.nextSibling === this.#afterElement) return;
    const parent = element.parentNode as Element | null;
    if (!parent) {
      this.#element = undefined;
      // A signal may have put another in its place.
      if (this.#lastElement()) return;
      this.set(nothing);
      return true;
    }
    // `cache` keeps it, or it shows in a slot without a shadow root.
    if (parent !== this.container && (parent.nodeType !== 1 || parent.localName === "slot")) return;
    let next = this.end;
    for (let node = this.start; node && node !== this.end; node = node.nextSibling) {
      if (node === element) return;
      if (node === this.#afterElement) next = node;
    }
    moveNodes(element, element, this.container, next);
  }

  #lastElement(): Node | undefined {
    for (let node = this.end; node && node !== this.start; node = node.previousSibling) {
      if (node.nodeType === 1) return node;
    }
  }

  remove(): void {
    const { head, tail } = this;
    this.setConnected(false);
    if (head?.parentNode) removeUpTo(head, tail!.nextSibling);
  }

  override addMarkers(): void {
    if (this.start) return;
    const start = new Comment();
    const element = this.first?.parentNode && this.first;
    if (element) element.parentNode!.insertBefore(start, element);
    else this.#list.insert(this, start);
    const end = start.parentNode!.insertBefore(new Comment(), (element ?? start).nextSibling);
    this.between(start, end);
  }

  protected override replace(node?: Node): void {
    const { first, start } = this;
    if (start || node?.nodeType !== 1 || !this.#list.allowsBareRows) {
      this.addMarkers();
      return super.replace(node);
    }
    if (first) this.release();
    if (first?.parentNode) first.parentNode.replaceChild(node, first);
    else this.#list.insert(this, node);
  }
}
