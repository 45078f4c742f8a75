import { html, svg } from "../../core/template/html.ts";
import { asSource } from "../../core/template/source.ts";
import type { Getter } from "./scope.ts";

/** Gathers what a template literal would have: its strings, and what gives each value between. */
export class TemplateBuilder {
  readonly getters: Getter[] = [];
  #strings = [""];

  /** Adds static markup, and bindings. */
  add(...pieces: (string | Getter)[]): void {
    for (const piece of pieces) {
      if (typeof piece === "string") this.#strings[this.getters.length] += piece;
      else this.#strings[this.getters.push(piece)] = "";
    }
  }

  build(isSvg: boolean): Getter {
    const { getters } = this;
    // A row or a branch that is one binding needs no template around it.
    if (getters.length === 1 && !this.#strings.join("")) return getters[0];
    const strings = asSource(this.#strings);
    const tag = isSvg ? svg : html;
    const [a, b, c] = getters;
    // Most templates are small, and these need no list of arguments.
    if (getters.length === 1) return (frame) => tag(strings, a(frame));
    if (getters.length === 2) return (frame) => tag(strings, a(frame), b(frame));
    if (getters.length === 3) return (frame) => tag(strings, a(frame), b(frame), c(frame));
    return (frame) => {
      const values = new Array(getters.length);
      for (let at = 0; at < getters.length; at++) values[at] = getters[at](frame);
      return tag(strings, ...values);
    };
  }
}
