import { nothing } from "lit-html";
import { clearPart, isPrimitive } from "lit-html/directive-helpers.js";
import { Binding } from "./binding.ts";
import type { Root } from "./lit_internals.ts";

/** What a span shows when it does not know its nodes. Before its first value, it shows `undefined`. */
export const UNKNOWN = {};

/** The nodes between a binding's bounds, and its text among them. Other code may have changed any. */
export abstract class Span extends Binding {
  declare part: Root | undefined;
  /** The comment before it. Without one, it fills its parent. */
  start: Node | null = null;
  /** The node after it. Without one, it reaches to the end of its parent. */
  end: Node | null = null;
  /** Its text node, or the first node of its template. Other code may have put its own before that. */
  first: Node | null = null;
  #parent: Node | undefined;

  constructor(parent: Node | undefined, isConnected: boolean) {
    super(undefined, isConnected);
    this.#parent = parent;
  }

  /** Stops what its nodes follow, and forgets them. */
  abstract release(): void;

  between(start: Node, end: Node | null): this {
    this.start = start;
    this.end = end;
    return this;
  }

  /** The node that its own are in. */
  protected get container(): Node {
    return (this.start ? this.start.parentNode : this.#parent)!;
  }

  /** Gives it a comment to start at, if it has none. */
  frame(): void {
    if (this.shown === undefined) this.#clear();
    this.start ??= this.container.insertBefore(new Comment(), this.#firstNode());
  }

  /** Removes what it shows, and puts `node` there. */
  protected replace(node?: Node): void {
    this.#clear();
    if (node) this.container.insertBefore(node, this.end);
  }

  /** Whether `first` is a text node, and still all that it has. Other code splits and wraps those. */
  protected hasItsText(): boolean {
    const { first, shown, start } = this;
    if (!first || shown === undefined) return !!first;
    if (!isPrimitive(shown)) return false;
    return start
      ? start.nextSibling === first && first.nextSibling === this.end
      : this.#parent!.lastChild === first;
  }

  /** If its last text is still there as it was, the nodes that other code has put around it stay. */
  protected showText(value: unknown): void {
    const { shown } = this;
    if (value === nothing) return this.replace();
    const mayReuse = shown !== undefined && shown !== nothing && isPrimitive(shown) &&
      !(this.container as HTMLElement).isContentEditable;
    let text = mayReuse && this.#findText();
    if (text) text.data = value as string;
    else this.replace(text = document.createTextNode(value as string));
    this.first = text;
  }

  #clear(): void {
    if (this.shown === undefined) (this.first as Text | null)?.remove();
    else if (this.part && this.shown === UNKNOWN) clearPart(this.part);
    else {
      const first = this.#firstNode();
      this.release();
      removeUpTo(first, this.end);
    }
    this.first = null;
  }

  get #edge(): Node | null {
    return this.start ? this.start.nextSibling : this.#parent!.firstChild;
  }

  /** Where the nodes start that go when it shows something else. */
  #firstNode(): Node | null {
    const { container, shown, start, end } = this;
    const edge = this.#edge;
    if (edge === end || (container as HTMLElement).isContentEditable) return edge;
    if (shown === undefined || shown === nothing) return end;
    const own = isPrimitive(shown) ? this.#findText() : this.first;
    return !start && own?.parentNode === container ? own : edge;
  }

  #findText(): Text | undefined {
    for (let node = this.#edge; node && node !== this.end; node = node.nextSibling) {
      if (node.nodeType === 3 && node.nodeValue === `${this.shown}`) return node as Text;
    }
  }
}

export function removeUpTo(node: Node | null, end: Node | null): void {
  while (node && node !== end) {
    const next: Node | null = node.nextSibling;
    node.parentNode!.removeChild(node);
    node = next;
  }
}
