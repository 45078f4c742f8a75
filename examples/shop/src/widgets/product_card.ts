import { Component, EventBus, html, inject, Prop, TranslationService } from "@mortise/core";
import { Links } from "../services/links.ts";
import { OPENED } from "../services/topics.ts";
import type { Card } from "../common/model.ts";
import { Buyer } from "./buyer.ts";
import { icon, money, sticker } from "./parts.ts";

/** It has no shadow root and takes its styles from the grid, so a server writes them only once. */
@Component({ selector: "product-card", shadow: false })
export class ProductCard {
  @Prop({ attribute: false })
  card!: Card;
  #bus = inject(EventBus);
  #buyer = inject(Buyer);
  #links = inject(Links);
  #t = inject(TranslationService).t;

  render() {
    const { card } = this;
    const addLabel = this.#t("product.addNamed", { name: card.name });
    return html`
      <a href=${this.#links.product(card)}
        @click=${() => this.#bus.emit(OPENED, { sku: card.sku })}>
        <span class="tile" data-tint=${card.category}>${sticker(card.glyph)}</span>
        <span class="name">${card.name}</span>
        <span class="small muted">${this.#t("product.from", { price: money(card.price) })}</span>
      </a>
      <button class="round with-script" aria-label=${addLabel}
        @click=${() => this.#buyer.add(card)}>${icon("plus")}</button>
    `;
  }
}
