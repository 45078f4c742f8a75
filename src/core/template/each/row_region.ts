import { type ChildPart, noChange, nothing } from "lit-html";
import type { Connectable } from "../direct/binding.ts";
import { createRoot, reparent, type Root } from "../direct/lit_internals.ts";
import { Region } from "../direct/region.ts";
import { removeUpTo } from "../direct/span.ts";
import { moveNodes } from "./nodes.ts";

/** What a row's nodes need of their list. */
export interface Holder {
  readonly part: ChildPart;
  readonly isConnected: boolean;
  /** Whether a row that is one element can do without comments around it. */
  readonly takesBareRows: boolean;
  /** Inserts a node for a row that has none to go by. */
  place(row: RowRegion, node: Node): void;
}

/** A row's nodes: none until it has rendered, one bare element, or any between two comments. */
export class RowRegion extends Region {
  /** Where it was when the list last looked. */
  index = 0;
  #shelf: Holder;
  #adopted: Connectable | undefined;
  /** Between comments, its last element and the node after that, in case other code drags it away. */
  #element: Node | undefined;
  #sequel: Node | null | undefined;

  constructor(shelf: Holder) {
    super(shelf.part.options ?? {});
    this.isConnected = shelf.isConnected;
    this.#shelf = shelf;
  }

  get head(): Node | null {
    return this.start ?? this.first;
  }

  get tail(): Node | null {
    return this.end ?? this.first;
  }

  override get parentNode(): Node {
    return this.#shelf.part.parentNode;
  }

  protected override get root(): Connectable | undefined {
    return this.#adopted ?? this.part;
  }

  /** Takes over an item of an array that was shown here, and goes on to render through its part. */
  adopt(item: ChildPart | Region): void {
    let part = item as ChildPart;
    if (item instanceof Region) {
      // Its nodes stay, but the signal that it showed has no say in them any more.
      item.set(noChange);
      item.handOver(noChange);
      part = item.part!;
      this.#adopted = item;
    } else reparent(part, this.#adopted = createRoot(this.options, this.#shelf.part.startNode));
    this.between(part.startNode!, part.endNode).part = part as Root;
    this.#adopted.setConnected(this.isConnected);
  }

  show(view: unknown): void {
    this.gather();
    this.set(view);
    if (!this.start || this.#element?.parentNode === this.container) return;
    this.#element = this.#lastElement();
    this.#sequel = this.#element?.nextSibling;
  }

  /** Brings its element back between its comments. If that is gone, it says that it has to render. */
  gather(): boolean | void {
    const element = this.#element;
    if (!element || element.nextSibling === this.#sequel) return;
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
      if (node === this.#sequel) next = node;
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

  override frame(): void {
    if (this.start) return;
    const start = new Comment();
    const element = this.first?.parentNode && this.first;
    if (element) element.parentNode!.insertBefore(start, element);
    else this.#shelf.place(this, start);
    const end = start.parentNode!.insertBefore(new Comment(), (element ?? start).nextSibling);
    this.between(start, end);
  }

  protected override replace(node?: Node): void {
    const { first, start } = this;
    if (start || node?.nodeType !== 1 || !this.#shelf.takesBareRows) {
      this.frame();
      return super.replace(node);
    }
    if (first) this.release();
    if (first?.parentNode) first.parentNode.replaceChild(node, first);
    else this.#shelf.place(this, node);
  }
}
