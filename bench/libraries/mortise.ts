import { expose } from "../page/harness.ts";
import { Component, type ComponentRef, each, html, Prop, selection, signal } from "@mortise/core";
import { APP_STYLES, type Card, CARD_STYLES, type Row } from "../page/data.ts";
import { signalSubject } from "../page/immutable.ts";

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

function idOf(item: Row): number {
  return item.id;
}

@Component({ selector: "bench-app", styles: APP_STYLES })
export class BenchApp {
  rows = signal<Row[]>([]);
  selected = signal(0);
  cards = signal<Card[]>([]);
  isSelected = selection(this.selected);

  row(row: Row): unknown {
    // deno-fmt-ignore
    return html`<tr class=${this.isSelected(row.id) ? "selected" : ""}><td>${row.id}</td><td><a @click=${() => this.selected.value = row.id}>${row.label}</a></td><td><a @click=${() => this.rows.value = this.rows.value.filter((other) => other !== row)}><span>x</span></a></td><td></td></tr>`;
  }

  card(card: Card): unknown {
    // deno-fmt-ignore
    return html`<bench-card .label=${card.label} .count=${card.count}></bench-card>`;
  }

  render(): unknown {
    // deno-fmt-ignore
    return html`<table><tbody>${each(this.rows, idOf, this.row)}</tbody></table><div>${each(this.cards, idOf, this.card)}</div>`;
  }
}

expose(() => {
  const app = document.body.appendChild(document.createElement("bench-app"));
  return signalSubject((app as ComponentRef<BenchApp>).getInstance());
});
