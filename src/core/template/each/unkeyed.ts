import type { Row } from "./row.ts";

/**
 * Makes the keys for a list that has no key function. `shown` are the items that `rows` show now.
 *
 * An item that is still in the list keeps its row, so what was typed there stays with it. Any other
 * item takes over the row at its position, if that one's item has gone: it may be an edited copy,
 * which has to keep the focus.
 */
export function keysFor(items: unknown[], shown: unknown[], rows: Row[]): unknown[] {
  const sources = sourcesOf(items, shown);
  const free = new Set(shown.keys());
  for (const source of sources) free.delete(source!);
  let previous = -1;
  return sources.map((source, index) => {
    // The row after its neighbour's comes first, since rows before it may have come or gone.
    source ??= [previous + 1, index].find((at) => free.delete(at));
    previous = source ?? previous;
    return source === undefined ? {} : rows[source].key;
  });
}

/** Where each item was before, if anywhere. */
function sourcesOf(items: unknown[], shown: unknown[]): (number | undefined)[] {
  const most = Math.min(items.length, shown.length);
  const shift = shown.length - items.length;
  // The ends are matched first, so that of several equal items only the one that changed has.
  let head = 0;
  let tail = 0;
  while (head < most && items[head] === shown[head]) head++;
  while (head + tail < most && items.at(-1 - tail) === shown.at(-1 - tail)) tail++;
  const places = new Map<unknown, number[]>();
  for (let at = shown.length - tail - 1; at >= head; at--) {
    if (!places.get(shown[at])?.push(at)) places.set(shown[at], [at]);
  }
  return items.map((item, at) => {
    if (at < head) return at;
    return at < items.length - tail ? places.get(item)?.pop() : at + shift;
  });
}
