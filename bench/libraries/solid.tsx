// Solid's way is a signal for each field that changes. `textContent` is its documented short cut for
// an element that holds only text, and solid-element is its own package for custom elements.
import { expose } from "../page/harness.ts";
import { customElement } from "solid-element";
import { type Accessor, batch, createSelector, createSignal, For, type Setter } from "solid-js";
import { APP_STYLES, type Card, CARD_STYLES, type Row, type Subject } from "../page/data.ts";

interface Item {
  id: number;
  label: Accessor<string>;
  setLabel: Setter<string>;
}

interface CountedItem extends Item {
  count: Accessor<number>;
  setCount: Setter<number>;
}

function toItem(row: Row): Item {
  const [label, setLabel] = createSignal(row.label);
  return { id: row.id, label, setLabel };
}

function toCountedItem(card: Card): CountedItem {
  const [label, setLabel] = createSignal(card.label);
  const [count, setCount] = createSignal(card.count);
  return { id: card.id, label, setLabel, count, setCount };
}

// solid-element leaves styles to the user. A shared sheet is what the other libraries make.
function sheet(text: string): CSSStyleSheet[] {
  const result = new CSSStyleSheet();
  result.replaceSync(text);
  return [result];
}

const cardSheets = sheet(CARD_STYLES);
const appSheets = sheet(APP_STYLES);

customElement("bench-card", { label: "", count: 0 }, (props, { element }) => {
  (element.renderRoot as ShadowRoot).adoptedStyleSheets = cardSheets;
  return (
    <>
      <b textContent={props.label} />
      <span textContent={props.count} />
    </>
  );
});

customElement("bench-app", (_props, { element }) => {
  (element.renderRoot as ShadowRoot).adoptedStyleSheets = appSheets;
  const [rows, setRows] = createSignal<Item[]>([]);
  const [selected, select] = createSignal(0);
  const [cards, setCards] = createSignal<CountedItem[]>([]);
  const isSelected = createSelector(selected);

  function remove(row: Item): void {
    setRows((all) => all.filter((other) => other !== row));
  }

  element.subject = {
    setRows: (items) => setRows(items.map(toItem)),
    appendRows: (items) => setRows((all) => all.concat(items.map(toItem))),
    markEveryTenth: () =>
      batch(() => {
        const all = rows();
        for (let index = 0; index < all.length; index += 10) {
          all[index].setLabel((label) => `${label} !!!`);
        }
      }),
    select,
    swap: (first, second) =>
      setRows((all) => all.with(first, all[second]).with(second, all[first])),
    reorder: (order) => setRows((all) => order.map((index) => all[index])),
    removeAt: (index) => setRows((all) => all.toSpliced(index, 1)),
    setCards: (items) => setCards(items.map(toCountedItem)),
    bumpCards: () =>
      batch(() => {
        for (const card of cards()) {
          card.setLabel((label) => `${label}+`);
          card.setCount((count) => count + 1);
        }
      }),
  } satisfies Subject;

  function row(item: Item): unknown {
    // The compiler takes a property access for a reactive read, and a variable for a constant.
    const { id } = item;
    return (
      <tr class={isSelected(id) ? "selected" : ""}>
        <td textContent={id} />
        <td>
          <a onClick={[select, id]} textContent={item.label()} />
        </td>
        <td>
          <a onClick={[remove, item]}>
            <span>x</span>
          </a>
        </td>
        <td />
      </tr>
    );
  }

  function card(item: CountedItem): unknown {
    return <bench-card prop:label={item.label()} prop:count={item.count()} />;
  }

  return (
    <>
      <table>
        <tbody>
          <For each={rows()}>{row}</For>
        </tbody>
      </table>
      <div>
        <For each={cards()}>{card}</For>
      </div>
    </>
  );
});

expose(() => {
  const app = document.body.appendChild(document.createElement("bench-app"));
  return (app as HTMLElement & { subject: Subject }).subject;
});
