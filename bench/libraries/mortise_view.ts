import { expose } from "../page/harness.ts";
import { Component, type ComponentRef, Prop, selection, signal } from "@mortise/core";
import { view } from "@mortise/core/view";
import { APP_STYLES, type Card, CARD_STYLES, type Row } from "../page/data.ts";
import { signalSubject } from "../page/immutable.ts";

@Component({
  selector: "bench-card",
  styles: CARD_STYLES,
  template: view("<b>{{ label }}</b><span>{{ count }}</span>"),
})
export class BenchCard {
  @Prop()
  label = "";
  @Prop()
  count = 0;
}

const APP = `<table><tbody>` +
  `<tr *for="let row of rows; track row.id" [class]="isSelected(row.id) ? 'selected' : ''">` +
  `<td>{{ row.id }}</td><td><a (click)="selected = row.id">{{ row.label }}</a></td>` +
  `<td><a (click)="rows = rows.filter((other) => other !== row)"><span>x</span></a></td><td></td>` +
  `</tr></tbody></table><div>` +
  `<bench-card *for="let card of cards; track card.id" [label]="card.label" [count]="card.count">` +
  `</bench-card></div>`;

@Component({ selector: "bench-app", styles: APP_STYLES, template: view(APP) })
export class BenchApp {
  rows = signal<Row[]>([]);
  selected = signal(0);
  cards = signal<Card[]>([]);
  isSelected = selection(this.selected);
}

expose(() => {
  const app = document.body.appendChild(document.createElement("bench-app"));
  return signalSubject((app as ComponentRef<BenchApp>).getInstance());
});
