import { pathFrom } from "../project/project.ts";
import { cached } from "../project/maps.ts";

/** A user's file. Its text has no byte-order mark. */
export interface File {
  path: string;
  text: string;
}

/** An offset in a file. */
export interface Spot {
  file: File;
  at: number;
}

/** An error without a position. The code is TypeScript's, or one of `CODES`. */
export interface Fault {
  code: number;
  message: string;
}

/** An error in the settings may have no position. */
export interface Report extends Fault {
  spot?: Spot;
}

/** Editors' problem matchers want `TS` and a number. TypeScript uses none of these. */
export const CODES = {
  tag: 99001,
  notLoaded: 99002,
  name: 99003,
  value: 99004,
  listener: 99005,
  declaration: 99006,
  markup: 99007,
  view: 99008,
  file: 99009,
} as const;

/** The offset at which each line starts. */
export function lineStarts(text: string, lineEnd: RegExp = /\r\n?|\n/g): number[] {
  return [0, ...Array.from(text.matchAll(lineEnd), (end) => end.index + end[0].length)];
}

/** The index of the last of `items` whose key is at most `limit`, or -1. The keys must rise. */
export function lastUpTo<T>(items: readonly T[], limit: number, key: (item: T) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (key(items[middle]) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The reports as `tsc` writes them, by file and place, each once. Paths start at `folder`. */
export function formatReports(reports: readonly Report[], folder: string): string[] {
  const startsByFile = new Map<File, number[]>();
  function placeOf({ file, at }: Spot): string {
    const starts = cached(startsByFile, file, () => lineStarts(file.text));
    const line = lastUpTo(starts, at, (start) => start);
    return `${pathFrom(folder, file.path)}(${line + 1},${at - starts[line] + 1}): `;
  }
  const pathOf = ({ spot }: Report): string => spot?.file.path ?? "";
  const sorted = reports.toSorted((a, b) =>
    pathOf(a) === pathOf(b) ? (a.spot?.at ?? 0) - (b.spot?.at ?? 0) : pathOf(a) < pathOf(b) ? -1 : 1
  );
  const texts = sorted.map(({ spot, code, message }) =>
    `${spot ? placeOf(spot) : ""}error TS${code}: ${message}`
  );
  return [...new Set(texts)];
}
