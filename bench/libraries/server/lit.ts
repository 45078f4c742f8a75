import { renderThunked } from "@lit-labs/ssr";
import { collectResult } from "@lit-labs/ssr/lib/render-result.js";
import { html, LitElement, unsafeCSS } from "lit";
import { customElement, property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { type Card, CARD_STYLES } from "../../page/data.ts";

@customElement("bench-card")
export class BenchCard extends LitElement {
  static override styles = unsafeCSS(CARD_STYLES);
  @property()
  label = "";
  @property({ type: Number })
  count = 0;

  override render(): unknown {
    // deno-fmt-ignore
    return html`<b>${this.label}</b><span>${this.count}</span>`;
  }
}

@customElement("bench-deck")
export class BenchDeck extends LitElement {
  @property({ attribute: false })
  cards: Card[] = [];

  card(card: Card): unknown {
    // deno-fmt-ignore
    return html`<bench-card .label=${card.label} .count=${card.count}></bench-card>`;
  }

  override render(): unknown {
    return repeat(this.cards, (card) => card.id, this.card);
  }
}

export function renderCards(cards: Card[]): Promise<string> {
  // deno-fmt-ignore
  return collectResult(renderThunked(html`<bench-deck .cards=${cards}></bench-deck>`));
}

export function renderLoose(cards: Card[]): Promise<string> {
  return collectResult(renderThunked(html`${cards.map(BenchDeck.prototype.card)}`));
}
