/**
 * Rows that follow each other in the new list as they do in the old one. Most changes leave only a
 * few ranges, so what is done for each is done rarely, however long the list.
 */
export interface RowRange {
  /** The index of its first row in the old list, or -1 for rows that are new. */
  from: number;
  /** The index of its first row in the new list. */
  to: number;
  length: number;
}

/** How many entries are the same in both lists, from the two positions on. */
export function countEqual(a: unknown[], atA: number, b: unknown[], atB: number): number {
  const most = Math.min(a.length - atA, b.length - atB);
  let count = 0;
  while (count < most && a[atA + count] === b[atB + count]) count++;
  return count;
}

/** Copies a range's entries from the old list to the new one. */
export function copyRange<T>({ from, to, length }: RowRange, shown: T[], next: T[]): void {
  for (let offset = 0; offset < length; offset++) next[to + offset] = shown[from + offset];
}

/** Ranges that are in the same order in both lists, from the last one back. */
interface RangeChain {
  last: RowRange;
  rest: RangeChain | undefined;
  rowCount: number;
}

function longer(a: RangeChain | undefined, b: RangeChain | undefined): RangeChain | undefined {
  return !a || (b && b.rowCount > a.rowCount) ? b : a;
}

/**
 * Picks the ranges that stay where they are, so that as few rows as possible move. `kept` is in the old
 * order, so this is the increasing subsequence of `to` that has the most rows.
 */
export function findStable(kept: RowRange[]): Set<RowRange> {
  const size = kept.reduce((most, { to }) => Math.max(most, to), 0);
  // A Fenwick tree, which gives the longest chain that ends before a position in the new list.
  const tree = new Array<RangeChain | undefined>(size + 1);
  let longest: RangeChain | undefined;
  for (const last of kept) {
    let rest: RangeChain | undefined;
    for (let at = last.to; at > 0; at -= at & -at) rest = longer(rest, tree[at]);
    const chain = { last, rest, rowCount: last.length + (rest?.rowCount ?? 0) };
    for (let at = last.to + 1; at <= size; at += at & -at) tree[at] = longer(tree[at], chain);
    longest = longer(longest, chain);
  }
  const stable = new Set<RowRange>();
  for (; longest; longest = longest.rest) stable.add(longest.last);
  return stable;
}

/**
 * Makes the keys for a list that has no key function. `shown` are the items that `rows` show now.
 *
 * An item that is still in the list keeps its row, so what was typed there stays with it. Any other
 * item takes over the row at its position, if that one's item has gone: it may be an edited copy,
 * which has to keep the focus.
 */
export function keysFor(items: unknown[], shown: unknown[], rows: { key: unknown }[]): unknown[] {
  const sources = sourcesOf(items, shown);
  const free = new Set(shown.keys());
  for (const source of sources) free.delete(source!);
  let previous = -1;
  return sources.map((source, index) => {
    // Prefer the row after the previous item's to the same index, since rows may have come or gone.
    source ??= [previous + 1, index].find((at) => free.delete(at));
    previous = source ?? previous;
    return source === undefined ? {} : rows[source].key;
  });
}

/** Where each item was before, if anywhere. */
function sourcesOf(items: unknown[], shown: unknown[]): (number | undefined)[] {
  const most = Math.min(items.length, shown.length);
  const shift = shown.length - items.length;
  // The ends are matched first, so that equal items around a change keep their own rows.
  let head = 0;
  let tail = 0;
  while (head < most && items[head] === shown[head]) head++;
  while (head + tail < most && items.at(-1 - tail) === shown.at(-1 - tail)) tail++;
  const indexes = new Map<unknown, number[]>();
  for (let at = shown.length - tail - 1; at >= head; at--) {
    if (!indexes.get(shown[at])?.push(at)) indexes.set(shown[at], [at]);
  }
  return items.map((item, at) => {
    if (at < head) return at;
    return at < items.length - tail ? indexes.get(item)?.pop() : at + shift;
  });
}
