/** A row of the table. */
export interface Row {
  id: number;
  label: string;
}

/** The props of a card. */
export interface Card {
  id: number;
  label: string;
  count: number;
}

/** What each library implements, in the way that its own documentation recommends. */
export interface Subject {
  setRows(rows: Row[]): void;
  appendRows(rows: Row[]): void;
  /** Adds " !!!" to the label of every tenth row. */
  markEveryTenth(): void;
  select(id: number): void;
  swap(first: number, second: number): void;
  /** Puts the row that was at `order[index]` at each index. */
  reorder(order: readonly number[]): void;
  removeAt(index: number): void;
  setCards(cards: Card[]): void;
  /** Adds "+" to the label of every card, and one to its count. */
  bumpCards(): void;
}

export const APP_STYLES = `
  table { width: 100%; border-collapse: collapse; table-layout: fixed }
  td { padding: 4px; border-top: 1px solid #ddd }
  .selected { background: #fdd }
`;

export const CARD_STYLES = `
  :host { display: block; margin: 2px; padding: 4px; border: 1px solid #ccc }
  b { color: #135 }
  span { margin-left: 8px }
`;

const COLOURS = ["red", "amber", "green", "teal", "blue", "violet", "grey"];
const THINGS = [
  "bench",
  "chisel",
  "clamp",
  "dowel",
  "mallet",
  "plane",
  "rasp",
  "saw",
  "vice",
];
let lastId = 0;

export function makeRows(count: number): Row[] {
  return Array.from({ length: count }, () => {
    const id = ++lastId;
    return {
      id,
      label: `${COLOURS[id % COLOURS.length]} ${THINGS[id % THINGS.length]}`,
    };
  });
}

export function makeCards(count: number): Card[] {
  return makeRows(count).map((row) => ({ ...row, count: row.id % 10 }));
}
