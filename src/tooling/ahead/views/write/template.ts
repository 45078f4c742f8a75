import { templateLiteral } from "./code.ts";
import type { Unit } from "./unit.ts";

/** Gathers the markup of one `html` template, and the code of its values. */
export class Template {
  #texts = [""];
  #values: string[] = [];

  add(markup: string): void {
    this.#texts[this.#values.length] += markup;
  }

  bind(code: string): void {
    this.#texts[this.#values.push(code)] = "";
  }

  write(unit: Unit, isSvg: boolean): string {
    // A row or a branch that is one binding needs no template around it.
    if (this.#values.length === 1 && !this.#texts.join("")) return this.#values[0];
    return unit.helper(isSvg ? "svg" : "html") + templateLiteral(this.#texts, this.#values);
  }
}
