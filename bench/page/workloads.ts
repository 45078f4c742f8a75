import { makeCards, makeRows, type Subject } from "./data.ts";
import { shuffledIndexes } from "./shuffle.ts";

/** One change. It is applied to a library and to a plain model, so it copies what it hands over. */
export type Step = (subject: Subject) => void;

/** Makes the step that sets the scene and the step that is timed, for `scale` times the usual size. */
type Workload = (scale: number) => [setUp: Step, timed: Step];

const ROWS = 1000;
const CARDS = 2000;

/** The workload that `compare` also gives its means without. */
export const SHUFFLE = "shuffle rows";

/** The two copies are made ahead of time, so that copying is not measured. */
function giving<T>(items: T[], step: (subject: Subject, items: T[]) => void): Step {
  const copies = [structuredClone(items), structuredClone(items)];
  return (subject) => step(subject, copies.pop()!);
}

function table(count: number): Step {
  return giving(makeRows(count), (subject, rows) => subject.setRows(rows));
}

function cards(count: number): Step {
  return giving(makeCards(count), (subject, items) => subject.setCards(items));
}

export const WORKLOADS: Record<string, Workload> = {
  "create rows": (scale) => [table(0), table(ROWS * scale)],
  "replace rows": (scale) => [table(ROWS * scale), table(ROWS * scale)],
  "update every tenth": (scale) => [table(ROWS * scale), (subject) => subject.markEveryTenth()],
  "select a row": (scale) => {
    const rows = makeRows(ROWS * scale);
    const setUp = giving(rows, (subject, copy) => {
      subject.setRows(copy);
      subject.select(rows[3].id);
    });
    return [setUp, (subject) => subject.select(rows[7].id)];
  },
  "swap two rows": (scale) => [table(ROWS * scale), (subject) => subject.swap(1, ROWS * scale - 2)],
  [SHUFFLE]: (scale) => {
    const order = shuffledIndexes(ROWS * scale);
    return [table(ROWS * scale), (subject) => subject.reorder(order)];
  },
  "remove a row": (scale) => [table(ROWS * scale), (subject) => subject.removeAt(4)],
  "append rows": (scale) => [
    table(ROWS * scale),
    giving(makeRows(ROWS * scale), (subject, rows) => subject.appendRows(rows)),
  ],
  "clear rows": (scale) => [table(ROWS * scale), table(0)],
  "create components": (scale) => [cards(0), cards(CARDS * scale)],
  "update components": (scale) => [cards(CARDS * scale), (subject) => subject.bumpCards()],
  "clear components": (scale) => [cards(CARDS * scale), cards(0)],
};

/** Empties the page between samples. */
export function reset(subject: Subject): void {
  subject.setRows([]);
  subject.setCards([]);
}
