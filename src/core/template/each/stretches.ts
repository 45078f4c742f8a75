/**
 * Rows that follow each other in the next list as they do in the one that is shown. Most changes
 * leave only a few stretches, so what is done for each is done rarely, however long the list.
 */
export interface Stretch {
  /** Where its first row is shown, or -1 for rows that are new. */
  from: number;
  /** Where its first row is to be. */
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

/** Copies a stretch's entries from the list that is shown to the next one. */
export function carryOver<T>({ from, to, length }: Stretch, shown: T[], next: T[]): void {
  for (let offset = 0; offset < length; offset++) next[to + offset] = shown[from + offset];
}

/** Stretches that are in the same order in both lists, from the last one back. */
interface Chain {
  last: Stretch;
  rest: Chain | undefined;
  rowCount: number;
}

function longer(a: Chain | undefined, b: Chain | undefined): Chain | undefined {
  return !a || (b && b.rowCount > a.rowCount) ? b : a;
}

/**
 * Of the stretches that are kept, given in the order in which they are shown, finds those that can
 * stay where they are with the most rows: a heaviest increasing subsequence. Only the others move.
 */
export function findStable(kept: Stretch[]): Set<Stretch> {
  const size = kept.reduce((most, { to }) => Math.max(most, to), 0);
  // A Fenwick tree, which gives the longest chain that ends before a position in the next list.
  const tree = new Array<Chain | undefined>(size + 1);
  let longest: Chain | undefined;
  for (const last of kept) {
    let rest: Chain | undefined;
    for (let at = last.to; at > 0; at -= at & -at) rest = longer(rest, tree[at]);
    const chain = { last, rest, rowCount: last.length + (rest?.rowCount ?? 0) };
    for (let at = last.to + 1; at <= size; at += at & -at) tree[at] = longer(tree[at], chain);
    longest = longer(longest, chain);
  }
  const stable = new Set<Stretch>();
  for (; longest; longest = longest.rest) stable.add(longest.last);
  return stable;
}
