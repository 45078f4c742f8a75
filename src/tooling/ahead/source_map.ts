import { basename } from "node:path";
import { type Edit, editsThatApply } from "../project/edits.ts";

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;
const TOKEN = new RegExp(`(${LINE_BREAK.source})|[\\w$]+|\\S`, "g");

/**
 * The map from `code` to `source`, which these rounds of edits have turned into it. A token that was
 * kept maps to itself, and an edit's text to where the edit starts.
 */
export function sourceMap(path: string, source: string, code: string, rounds: Edit[][]): string {
  const origins = rounds.reduce(follow, Array.from({ length: source.length + 1 }, (_, at) => at));
  const starts = [0, ...[...source.matchAll(LINE_BREAK)].map((end) => end.index + end[0].length)];
  const lines: string[][] = [[]];
  let lineStart = 0;
  let last = { at: 0, line: 0, column: 0 };
  for (const { 1: lineBreak, index: at } of code.matchAll(TOKEN)) {
    if (lineBreak) {
      lines.push([]);
      lineStart = at + lineBreak.length;
      continue;
    }
    let { line } = last;
    while (starts[line + 1] <= origins[at]) line++;
    const column = origins[at] - starts[line];
    const steps = [at - Math.max(last.at, lineStart), 0, line - last.line, column - last.column];
    lines.at(-1)!.push(steps.map(vlq).join(""));
    last = { at, line, column };
  }
  const mappings = lines.join(";");
  const sources = [encodeURIComponent(basename(path))];
  return JSON.stringify({ version: 3, sources, sourcesContent: [source], names: [], mappings });
}

/** Given where in the source each offset of a text comes from, the same for the edited text. */
function follow(origins: number[], edits: Edit[]): number[] {
  const pieces: number[][] = [];
  let done = 0;
  for (const { start, end, text } of editsThatApply(edits, { start: 0, end: origins.length - 1 })) {
    pieces.push(origins.slice(done, start), Array(text.length).fill(origins[start]));
    done = end;
  }
  return [...pieces, origins.slice(done)].flat();
}

function vlq(value: number): string {
  let text = "";
  let rest = value < 0 ? -value * 2 + 1 : value * 2;
  for (; rest > 31; rest >>= 5) text += DIGITS[rest & 31 | 32];
  return text + DIGITS[rest];
}
