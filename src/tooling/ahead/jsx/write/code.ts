// Turns compiled JSX into edits of the source. The user's expressions are not copied: they stay where
// they are, and the edits replace only the text between them. So they keep their lines and their
// positions in a source map, and any JSX inside them can have edits of its own.
import type { Node } from "../../../compiler/syntax.ts";
import type { Edit } from "../../../project/edits.ts";
import { escapeHtml } from "../../../../server/escape.ts";
import { quoted } from "../../generated.ts";

/** New text, and the expressions that are kept, in the order of the source. */
export type Snippet = (string | Node)[];

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;

/** The edits that make `node` into `code`, between the two characters of `brackets`. */
export function editsFor(node: Node, code: Snippet, brackets: string, source: string): Edit[] {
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

/** Text as it stands in the markup of a template literal, between tags or in double quotes. */
export function asMarkup(text: string): string {
  return quoted(escapeHtml(text)).slice(1, -1).replace(/`|\$(?=\{|$)/g, "\\$&");
}

export function joined(parts: Snippet[], separator: string): Snippet {
  return parts.flatMap((part, at) => at ? [separator, ...part] : part);
}
