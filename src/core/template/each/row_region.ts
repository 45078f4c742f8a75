import { type ChildPart, noChange, nothing } from "lit-html";
import type { Connectable } from "../direct/binding.ts";
import { createRoot, type LitRootPart, reparent } from "../direct/lit_internals.ts";
import { Region, removeUpTo } from "../direct/region.ts";
import { moveNodes } from "./nodes.ts";

/** What a row's nodes need of their list. */
export interface RowParent {
  readonly part: ChildPart;
  readonly isConnected: boolean;
  /** Whether a row that is one element can do without comments around it. */
  readonly allowsBareRows: boolean;
  /** Inserts the first node of a row, after the nearest row before it that has any. */
  insert(row: RowRegion, node: Node): void;
}

/** A row's nodes: none until it has rendered, one bare element, or any between two comments. */
export class RowRegion extends Region {
  /** Its index in the list, which may be stale. Ask the container's `indexOf`. */
  index = 0;
  #list: RowParent;
  /** If it took over an item of an array, what connects and disconnects that item's bindings. */
  #adopted: Connectable | undefined;
  /** Between comments, its last element and the node after that, in case other code drags it away. */
  #element: Node | undefined;
  #afterElement: Node | null | undefined;

  constructor(list: RowParent) {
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
