import type { Card, Row, Subject } from "./data.ts";

/** An app's state, in which assigning a field causes a render. */
export interface State {
  rows: Row[];
  selected: number;
  cards: Card[];
}

/** The operations for libraries whose documentation asks for new arrays and objects. */
export function immutableSubject(state: State): Subject {
  return {
    setRows: (rows) => state.rows = rows,
    appendRows: (rows) => state.rows = state.rows.concat(rows),
    markEveryTenth: () =>
      state.rows = state.rows.map((row, index) =>
        index % 10 ? row : { id: row.id, label: `${row.label} !!!` }
      ),
    select: (id) => state.selected = id,
    swap(first, second) {
      const { rows } = state;
      state.rows = rows.with(first, rows[second]).with(second, rows[first]);
    },
    reorder(order) {
      const { rows } = state;
      state.rows = order.map((index) => rows[index]);
    },
    removeAt: (index) => state.rows = state.rows.toSpliced(index, 1),
    setCards: (cards) => state.cards = cards,
    bumpCards: () =>
      state.cards = state.cards.map(({ id, label, count }) => ({
        id,
        label: `${label}+`,
        count: count + 1,
      })),
  };
}

/** The same operations, on a state whose fields are signals. */
export function signalSubject(signals: { [K in keyof State]: { value: State[K] } }): Subject {
  const state = {} as State;
  for (const name of ["rows", "selected", "cards"] as const) {
    const cell: { value: unknown } = signals[name];
    Object.defineProperty(state, name, { get: () => cell.value, set: (next) => cell.value = next });
  }
  return immutableSubject(state);
}
