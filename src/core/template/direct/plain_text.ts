import { isPrimitive } from "lit-html/directive-helpers.js";

/**
 * The commonest binding: text that is all of an element's content. It knows nothing else, and gives
 * way to a region at the first value that is more, or when other code has touched its node.
 */
export class PlainText {
  shown: unknown = undefined;

  constructor(readonly parent: Node, readonly node: Text) {}

  /** Says whether it could show `value`. */
  write(value: unknown): boolean {
    const { shown } = this;
    if (!isPrimitive(value) || value == null || value === "" || typeof value === "symbol") {
      return false;
    }
    if (value === shown) return true;
    if (shown !== undefined && this.parent.lastChild !== this.node) return false;
    this.node.data = this.shown = value as string;
    return true;
  }

  setConnected(): void {}
}
