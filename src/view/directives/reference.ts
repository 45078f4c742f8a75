import type { Signal } from "@preact/signals-core";
import type { ElementPart } from "lit-html";
import { directive, type DirectiveResult } from "lit-html/async-directive.js";
import { OwnedDirective } from "../../core/template/owner.ts";

type Cell = Signal<Element | undefined>;

class Reference extends OwnedDirective {
  #cell: Cell | undefined;
  #element: Element | undefined;

  render(_cell: Cell): void {}

  override update({ element }: ElementPart, [cell]: [Cell]): void {
    if (cell === this.#cell) return;
    this.#cell = cell;
    this.#element = element;
    if (this.isConnected) this.reconnected();
  }

  override disconnected(): void {
    // Another branch's element may have taken the name.
    if (this.#cell!.peek() === this.#element) this.#cell!.value = undefined;
  }

  override reconnected(): void {
    this.#cell!.value = this.#element;
  }
}

/** Keeps the element of a `#name` in a signal, for as long as it is in the view. */
export const reference: (cell: Cell) => DirectiveResult = directive(Reference);
