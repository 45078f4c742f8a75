import { readExpression } from "./expression_reader.ts";
import { matchAt, type SourceSpan, type ViewSource } from "./source.ts";
import type { ParsedExpression } from "./tree.ts";

/** A string or an entity, which is skipped whole, or a character that may end an expression. */
const LANDMARK = /(["'`])(?:\\[^]|(?!\1)[^\\])*\1?|&#?\w+;|[(){};]/g;

/** The offset in `text` of the `closer` that ends the expression at `from`, or -1. */
export function findCloser(text: string, from: number, closer: "}}" | ")" | ";"): number {
  const [opening, closing] = closer === ")" ? "()" : "{}";
  for (let depth = 0, match; (match = matchAt(LANDMARK, text, from));) {
    if (depth <= 0 && text.startsWith(closer, match.index)) return match.index;
    if (match[0] === opening) depth++;
    if (match[0] === closing) depth--;
    from = match.index + match[0].length;
  }
  return -1;
}

/** What stands between the `{{` at the offset `start` of `span` and its `}}`. */
export function interpolationAt(
  source: ViewSource,
  { text, at }: SourceSpan,
  start: number,
): SourceSpan {
  const end = findCloser(text, start + 2, "}}");
  if (end < 0) source.fail(at + start, "this {{ has no }}, or a quote or a brace in it is open");
  return { text: text.slice(start + 2, end), at: at + start + 2 };
}

/** Splits an attribute's value, or the text of an element such as `<style>`, at each `{{ }}`. */
export function readPieces(source: ViewSource, span: SourceSpan): (string | ParsedExpression)[] {
  const pieces: (string | ParsedExpression)[] = [];
  let from = 0;
  // In `a {{{ rule }}}`, the first brace is CSS's own.
  for (let match; (match = matchAt(/\{\{(?!\{)/g, span.text, from));) {
    const inner = interpolationAt(source, span, match.index);
    pieces.push(span.text.slice(from, match.index), readExpression(source, inner));
    from = match.index + inner.text.length + 4;
  }
  return [...pieces, span.text.slice(from)];
}
