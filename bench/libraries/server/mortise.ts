import { Component, each, html, inject, Prop, token } from "@mortise/core";
import { renderMarkup, renderToString } from "@mortise/core/server";
import { type Card, CARD_STYLES } from "../../page/data.ts";

export const CARDS = token<Card[]>("cards");

@Component({ selector: "bench-card", styles: CARD_STYLES })
export class BenchCard {
  @Prop()
  label = "";
  @Prop()
  count = 0;

  render(): unknown {
    // deno-fmt-ignore
    return html`<b>${this.label}</b><span>${this.count}</span>`;
  }
}

@Component({ selector: "bench-deck" })
export class BenchDeck {
  cards = inject(CARDS);

  card(card: Card): unknown {
    // deno-fmt-ignore
    return html`<bench-card .label=${card.label} .count=${card.count}></bench-card>`;
  }

  render(): unknown {
    return each(this.cards, (card) => card.id, this.card);
  }
}

export function renderCards(cards: Card[]): Promise<string> {
  // deno-fmt-ignore
  return renderToString(html`<bench-deck></bench-deck>`, { providers: [{ provide: CARDS, useValue: cards }] });
}

/** The same cards in the page's own template, whose props are sent to the browser too. */
export function renderLoose(cards: Card[]): Promise<string> {
  return renderToString(html`${cards.map(BenchDeck.prototype.card)}`);
}

/** The same cards, in a page that another server has written. */
export function renderPage(cards: Card[]): Promise<string> {
  const items = cards.map(({ label, count }) =>
    `<li class=row><bench-card label="${label}" count=${count}></bench-card>`
  );
  return renderMarkup(`<!doctype html><html><body><ul>${items.join("")}</ul></body></html>`);
}
