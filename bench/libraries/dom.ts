// The floor: DOM calls written for exactly these operations, with no library.
import { expose } from "../page/harness.ts";
import { APP_STYLES, CARD_STYLES, type Row, type Subject } from "../page/data.ts";

function sheet(text: string): CSSStyleSheet[] {
  const result = new CSSStyleSheet();
  result.replaceSync(text);
  return [result];
}

function template(markup: string): DocumentFragment {
  return Object.assign(document.createElement("template"), {
    innerHTML: markup,
  }).content;
}

const cardSheets = sheet(CARD_STYLES);
const cardView = template("<b> </b><span> </span>");
const rowView = template(
  '<tr class=""><td> </td><td><a> </a></td><td><a><span>x</span></a></td><td></td></tr>',
).firstChild!;

class BenchCard extends HTMLElement {
  #label: Text;
  #count: Text;
  label = "";
  count = 0;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = cardSheets;
    root.append(cardView.cloneNode(true));
    this.#label = root.firstChild!.firstChild as Text;
    this.#count = root.lastChild!.firstChild as Text;
  }

  show(label: string, count: number): this {
    this.#label.data = this.label = label;
    this.#count.data = String(this.count = count);
    return this;
  }
}
customElements.define("bench-card", BenchCard);

function start(): Subject {
  const root = document.body.appendChild(document.createElement("bench-app"))
    .attachShadow({ mode: "open" });
  root.adoptedStyleSheets = sheet(APP_STYLES);
  root.innerHTML = "<table><tbody></tbody></table><div></div>";
  const body = root.querySelector("tbody")!;
  const deck = root.querySelector("div")!;

  let rows: { id: number; element: HTMLElement; label: Text }[] = [];
  let cards: BenchCard[] = [];
  let selected: HTMLElement | undefined;

  function appendRows(items: Row[]): void {
    for (const { id, label: text } of items) {
      const element = rowView.cloneNode(true) as HTMLElement;
      const cell = element.firstChild!;
      const label = cell.nextSibling!.firstChild!.firstChild as Text;
      (cell.firstChild as Text).data = String(id);
      label.data = text;
      rows.push({ id, element, label });
      body.append(element);
    }
  }

  function select(id: number): void {
    if (selected) selected.className = "";
    selected = rows.find((row) => row.id === id)!.element;
    selected.className = "selected";
  }

  function removeAt(index: number): void {
    rows.splice(index, 1)[0].element.remove();
  }

  body.addEventListener("click", (event) => {
    const cell = (event.target as Element).closest("td")!;
    const index = rows.findIndex((row) => row.element === cell.parentNode);
    if (cell.cellIndex === 1) select(rows[index].id);
    if (cell.cellIndex === 2) removeAt(index);
  });

  return {
    appendRows,
    select,
    removeAt,
    setRows(items) {
      body.textContent = "";
      rows = [];
      appendRows(items);
    },
    markEveryTenth() {
      for (let index = 0; index < rows.length; index += 10) {
        rows[index].label.data += " !!!";
      }
    },
    swap(first, second) {
      const [a, b] = [rows[first], rows[second]];
      const afterB = b.element.nextSibling;
      body.insertBefore(b.element, a.element);
      body.insertBefore(a.element, afterB);
      [rows[first], rows[second]] = [b, a];
    },
    reorder(order) {
      // A shuffle leaves so few rows in order that finding them would save little.
      rows = order.map((index) => rows[index]);
      for (const { element } of rows) body.append(element);
    },
    setCards(items) {
      deck.textContent = "";
      cards = items.map(({ label, count }) => deck.appendChild(new BenchCard().show(label, count)));
    },
    bumpCards() {
      for (const card of cards) card.show(`${card.label}+`, card.count + 1);
    },
  };
}

expose(start);
