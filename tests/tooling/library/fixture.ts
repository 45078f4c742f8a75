/** The source of a small design system, beside the starter's own files. */
export const SOURCE = {
  "src/model.ts": `export interface Drink { name: string; price: number }
export type Size = "small" | "large";`,
  "src/index.ts": `export { Tally } from "./tally.ts";
export type { Drink, Size } from "./model.ts";`,
  "src/base.ts": `import { Prop } from "@mortise/core";

/** @cssprop --tea-radius - The corners of every control. */
export class Control {
  /** Turns it off. */
  @Prop({ reflect: true }) isOff = false;
}`,
  "src/tea_icon.ts": `import { Component, html } from "@mortise/core";

@Component({ selector: "tea-icon" })
class TeaIcon {
  render() { return html\`<i>A leaf</i>\`; }
}`,
  "src/tea_picker.ts":
    `import { Component, EventEmitter, html, inject, Method, Output, Prop, Renderer } from "@mortise/core";
import { Control } from "./base.ts";
import type { Drink, Size } from "./model.ts";
import { Tally } from "./tally.ts";
import "./tea_icon.ts";

/**
 * Lets a guest choose a drink.
 *
 * @summary A list of drinks.
 * @slot - The heading.
 * @slot note - What stands | below.
 * @csspart choice - Each drink's button.
 * @cssprop {<color>} [--tea-color=teal] - The text of the buttons.
 * @cssState empty - There is no drink.
 * @attr {string} tone - For style sheets.
 * @fires {CustomEvent<Drink[]>} drinks-seen - The guest has seen them.
 * @fires picked - The guest chose one.
 */
@Component({ selector: "tea-picker", styles: "button { color: var(--tea-color, teal) }" })
export class TeaPicker extends Control {
  /** What there is. */
  @Prop() drinks: Drink[] = [];
  /** How many show. */
  @Prop() maxRows = 5;
  @Prop() size: Size = "small";
  /**
   * The heading.
   * @deprecated Use the slot.
   */
  @Prop() label?: string;
  /** @internal */
  @Prop() debugLevel = 0;
  /** How many there are. */
  @Prop() get total(): number { return this.drinks.length; }
  @Output() picked!: EventEmitter<Drink>;

  #tally = inject(Tally);
  #renderer = inject(Renderer);

  /**
   * Chooses for the guest.
   * @param drink - What to choose.
   * @param isQuiet - Leaves the tally alone.
   * @returns Whether no one objected.
   */
  @Method()
  pick(drink: Drink, isQuiet: boolean = false): boolean {
    if (!isQuiet) this.#tally.add();
    return !this.picked.emit(drink).defaultPrevented;
  }

  mount() {
    this.#renderer.emitEvent("drinks-seen", this.drinks);
  }

  render() {
    return html\`
      <slot></slot><tea-icon></tea-icon>
      \${this.drinks.slice(0, this.maxRows).map((drink) =>
        html\`<button part="choice" @click=\${() => this.pick(drink)}>\${drink.name}</button>\`)}
      <slot name="note"></slot>
    \`;
  }
}`,
  "src/tea_badge.ts": `import { Component, Prop } from "@mortise/core";
import type { Size } from "./model.ts";

/** @deprecated */
@Component({ selector: "tea-badge" })
class TeaBadge {
  @Prop() size: Size = "small";
}`,
};
