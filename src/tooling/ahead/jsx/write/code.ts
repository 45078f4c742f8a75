// The user's expressions stay where they are, and edits fill the gaps between them. So they keep
// their lines and their places in a source map, and the JSX inside them has edits of its own.
import type { Node } from "../../../compiler/syntax.ts";
import type { Edit } from "../../../project/edits.ts";

/** New text, and the expressions that are kept, in the order of the source. */
export type Code = (string | Node)[];

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;

/** The edits that make `node` into `code`, between the two characters of `brackets`. */
export function editsFor(node: Node, code: Code, brackets: string, source: string): Edit[] {
  const edits: Edit[] = [];
  let start = node.start;
  let text = brackets[0];
  function fill(end: number, ending = ""): void {
    const lost = linesIn(source.slice(start, end)) - linesIn(text);
    edits.push({ start, end, text: text + "\n".repeat(Math.max(lost, 0)) + ending });
  }
  for (const piece of code) {
    if (typeof piece === "string") text += piece;
    else {
      // Its brackets lie outside its node.
      const isList = piece.type === "SequenceExpression";
      fill(piece.start, isList ? "(" : "");
      start = piece.end;
      text = isList ? ")" : "";
    }
  }
  fill(node.end, brackets[1]);
  return edits;
}

function linesIn(text: string): number {
  return text.match(LINE_BREAK)?.length ?? 0;
}

/** A string literal on one line. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (end) => `\\u${end.charCodeAt(0).toString(16)}`,
  );
}

/** Text as it stands in the markup of a template literal, between tags or in double quotes. */
export function asMarkup(text: string): string {
  const escaped = text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
  return quote(escaped).slice(1, -1).replace(/`|\$(?=\{|$)/g, "\\$&");
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function joined(parts: Code[], separator: string): Code {
  return parts.flatMap((part, at) => at ? [separator, ...part] : part);
}
