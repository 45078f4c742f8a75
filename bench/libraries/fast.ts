// FAST's way is observable objects and arrays that are changed in place.
import { expose } from "../page/harness.ts";
import {
  attr,
  css,
  FASTElement,
  html,
  nullableNumberConverter,
  observable,
  repeat,
} from "@microsoft/fast-element";
import { APP_STYLES, CARD_STYLES } from "../page/data.ts";

class Item {
  @observable
  label: string;

  constructor(readonly id: number, label: string) {
    this.label = label;
  }
}

class CountedItem extends Item {
  @observable
  count: number;

  constructor(id: number, label: string, count: number) {
    super(id, label);
    this.count = count;
  }
}

class BenchCard extends FASTElement {
  // The other libraries' props are read from attributes and not reflected, so neither are these.
  @attr({ mode: "fromView" })
  label = "";
  @attr({ mode: "fromView", converter: nullableNumberConverter })
  count = 0;
}

class BenchApp extends FASTElement {
  @observable
  rows: Item[] = [];
  @observable
  selected = 0;
  @observable
  cards: CountedItem[] = [];
}

// deno-fmt-ignore
const row = html<Item, BenchApp>`<tr class="${(x, c) => c.parent.selected === x.id ? "selected" : ""}"><td>${(x) => x.id}</td><td><a @click="${(x, c) => c.parent.selected = x.id}">${(x) => x.label}</a></td><td><a @click="${(x, c) => c.parent.rows.splice(c.parent.rows.indexOf(x), 1)}"><span>x</span></a></td><td></td></tr>`;
// deno-fmt-ignore
const card = html<CountedItem>`<bench-card :label="${(x) => x.label}" :count="${(x) => x.count}"></bench-card>`;
// Without recycling, nodes stay with their item, which is what the other libraries' keys give.
const keyed = { recycle: false };

// deno-fmt-ignore
await BenchCard.define({
  name: "bench-card",
  styles: css`${CARD_STYLES}`,
  template: html<BenchCard>`<b>${(x) => x.label}</b><span>${(x) => x.count}</span>`,
});
// deno-fmt-ignore
await BenchApp.define({
  name: "bench-app",
  styles: css`${APP_STYLES}`,
  template: html<BenchApp>`<table><tbody>${repeat((x) => x.rows, row, keyed)}</tbody></table><div>${repeat((x) => x.cards, card, keyed)}</div>`,
});

expose(() => {
  const app = document.body.appendChild(new BenchApp());
  return {
    setRows: (rows) => app.rows = rows.map(({ id, label }) => new Item(id, label)),
    appendRows: (rows) => app.rows.push(...rows.map(({ id, label }) => new Item(id, label))),
    markEveryTenth() {
      for (let index = 0; index < app.rows.length; index += 10) {
        app.rows[index].label += " !!!";
      }
    },
    select: (id) => app.selected = id,
    swap(first, second) {
      const [moved] = app.rows.splice(second, 1, app.rows[first]);
      app.rows.splice(first, 1, moved);
    },
    reorder(order) {
      // FAST 3.0.3 shows the wrong order after `sort`, so it gets a new array and makes new rows.
      const { rows } = app;
      app.rows = order.map((index) => rows[index]);
    },
    removeAt: (index) => app.rows.splice(index, 1),
    setCards: (cards) =>
      app.cards = cards.map(({ id, label, count }) => new CountedItem(id, label, count)),
    bumpCards() {
      for (const item of app.cards) {
        item.label += "+";
        item.count++;
      }
    },
  };
});
