import {
  Component,
  css,
  EventBus,
  html,
  inject,
  nothing,
  Prop,
  Renderer,
  TranslationService,
} from "@mortise/core";
import { Basket } from "../services/basket.ts";
import { Links } from "../services/links.ts";
import { REMOVED } from "../services/topics.ts";
import type { Line } from "../common/model.ts";
import { Buyer } from "./buyer.ts";
import { icon, money, sticker } from "./parts.ts";

const styles = css`
  :host {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    grid-template-rows: auto auto 1fr;
    gap: 0 clamp(0.625rem, 3vw, 1rem);
    padding-block: 0.75rem;
  }
  .tile {
    grid-row: span 3;
    align-self: start;
    width: clamp(3rem, 15vw, 4.5rem);
    border-radius: 1rem;
    font-size: clamp(1.5rem, 7.5vw, 2.25rem);
  }
  a {
    justify-self: start;
    font-weight: 600;
    text-decoration: none;
    overflow-wrap: anywhere;
  }
  p,
  .actions {
    grid-column: 2 / -1;
  }
  .actions.row {
    gap: 0.25rem;
    margin-top: 0.375rem;
  }
  .chip {
    width: 2.25rem;
    padding: 0;
  }
  output {
    min-width: 1.5rem;
    font-weight: 600;
    text-align: center;
  }
  .link {
    margin-left: auto;
  }
`;

/** The detail of a row's `line-gone` event. */
export interface GoneLine {
  line: Line;
  place: number;
}

/** A line of the basket or of an order, as a row of `<mt-list>`. */
@Component({ selector: "line-row", styles })
export class LineRow {
  @Prop({ attribute: false })
  item!: Line;
  @Prop()
  editable = false;
  #basket = inject(Basket);
  #bus = inject(EventBus);
  #buyer = inject(Buyer);
  #links = inject(Links);
  #renderer = inject(Renderer);
  #t = inject(TranslationService).t;

  #take(quantity: number) {
    const { item } = this;
    const { sku } = item;
    const place = this.#basket.lines.value.findIndex((line) => line.sku === sku);
    this.#basket.take(sku, quantity);
    if (quantity === item.quantity) this.#renderer.emitEvent("line-gone", { line: item, place });
    this.#bus.emit(REMOVED, { sku, quantity });
  }

  #actions() {
    const t = this.#t;
    const { name, quantity } = this.item;
    return html`
      <div class="actions row">
        <button class="chip" aria-label=${t("basket.fewer", { name })}
          @click=${() => this.#take(1)}>${icon("minus")}</button>
        <output>${quantity}</output>
        <button class="chip" aria-label=${t("basket.more", { name })}
          @click=${() => this.#buyer.addQuietly(this.item)}>${icon("plus")}</button>
        <button class="link small muted" @click=${() => this.#take(quantity)}>
          ${t("basket.remove")}<span class="hidden">: ${name}</span>
        </button>
      </div>
    `;
  }

  render() {
    const { item } = this;
    return html`
      <span class="tile">${sticker(item.glyph)}</span>
      <a href=${this.#links.product(item, item.sku)}>${item.name}</a>
      <b>${money(item.price * item.quantity)}</b>
      <p class="small muted">
        ${this.#t(`sizes.${item.size}`)} · ${item.quantity} × ${money(item.price)}
      </p>
      ${this.editable ? this.#actions() : nothing}
    `;
  }
}
