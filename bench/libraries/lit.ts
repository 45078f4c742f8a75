import { expose } from "../page/harness.ts";
import { html, LitElement, unsafeCSS } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { APP_STYLES, type Card, CARD_STYLES, type Row } from "../page/data.ts";
import { immutableSubject } from "../page/immutable.ts";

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

function idOf(item: Row): number {
  return item.id;
}

@customElement("bench-app")
export class BenchApp extends LitElement {
  static override styles = unsafeCSS(APP_STYLES);
  @state()
  rows: Row[] = [];
  @state()
  selected = 0;
  @state()
  cards: Card[] = [];

  // deno-fmt-ignore
  row = (row: Row): unknown =>
    html`<tr class=${this.selected === row.id ? "selected" : ""}><td>${row.id}</td><td><a @click=${() => this.selected = row.id}>${row.label}</a></td><td><a @click=${() => this.rows = this.rows.filter((other) => other !== row)}><span>x</span></a></td><td></td></tr>`;

  // deno-fmt-ignore
  card = (card: Card): unknown =>
    html`<bench-card .label=${card.label} .count=${card.count}></bench-card>`;

  override render(): unknown {
    // deno-fmt-ignore
    return html`<table><tbody>${repeat(this.rows, idOf, this.row)}</tbody></table><div>${repeat(this.cards, idOf, this.card)}</div>`;
  }
}

expose(() => immutableSubject(document.body.appendChild(new BenchApp())));
