import { toRaw } from "../../core/reactivity/raw.ts";
import type { FieldNode } from "./field.ts";

/** What has happened to a list since its rows were last matched with its items. */
export interface ListChange {
  /** The first value written to each index. It is `undefined` if the whole list was replaced. */
  written?: Map<number, unknown>;
  /** The least length that it has had. A row beyond that was removed, and not edited. */
  shortest: number;
}

/** The rows and the items of a list that found no match, by index. */
interface Unmatched {
  rows: Map<number, FieldNode>;
  items: Map<number, unknown>;
}

export function placeRow(list: FieldNode, index: number, row: FieldNode): void {
  row.parent = list;
  list.children!.set(row.key = `${index}`, row);
}

/**
 * Moves each row of `list` to where its value is now, and takes out those whose value has gone. It
 * looks only at the indexes that may have changed, so a `push` or an edit costs the same in any list.
 */
export function matchRows(list: FieldNode, { written, shortest }: ListChange): Unmatched {
  const [children, values] = [list.children!, list.value as unknown[]];
  const [before, now] = [children.size, values.length];
  const isSame = (from: number, to: number): boolean =>
    Object.is(children.get(`${from}`)!.value, toRaw(values[to]));
  const common = Math.min(before, now);
  const suspects = written ? [...written.keys(), ...range(shortest, common)] : range(0, common);
  const changed = [...new Set(suspects)].filter((index) => index < common && !isSame(index, index))
    .sort((a, b) => a - b);

  // If the length has changed, all later rows have shifted, even those that land on an equal value.
  const first = changed[0] ?? common;
  const [from, to] = before === now
    ? [changed, changed]
    : [range(first, before), range(first, now)];
  const rows = new Map(from.map((index) => [index, children.get(`${index}`)!]));
  const moves = new Map<number, number>();
  // Of equal values, those at the end are taken to have stayed at the end.
  while (from.length && to.length && before !== now && isSame(from.at(-1)!, to.at(-1)!)) {
    moves.set(to.pop()!, from.pop()!);
  }
  const byValue = new Map<unknown, number[]>();
  for (const index of from.reverse()) {
    const { value } = rows.get(index)!;
    (byValue.get(value) ?? byValue.set(value, []).get(value)!).push(index);
  }
  const items = new Map<number, unknown>();
  for (const index of to) {
    const source = byValue.get(toRaw(values[index]))?.pop();
    if (source === undefined) items.set(index, toRaw(values[index]));
    else moves.set(index, source);
  }

  for (const [index, row] of rows) {
    children.delete(`${index}`);
    row.parent = undefined;
  }
  for (const [index, source] of moves) {
    placeRow(list, index, rows.get(source)!);
    rows.delete(source);
  }
  return { rows, items };
}

function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, at) => start + at);
}
