// Turns compiled JSX into edits of the source. The user's expressions are not copied: they stay where
// they are, and the edits replace only the text between them. So they keep their lines and their
// positions in a source map, and any JSX inside them can have edits of its own.
import type { Node } from "../../../compiler/syntax.ts";
import type { Edit } from "../../../project/edits.ts";
import { escapeHtml } from "../../../../server/escape.ts";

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

/** A string literal on one line. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (end) => `\\u${end.charCodeAt(0).toString(16)}`,
  );
}

/** Text as it stands in the markup of a template literal, between tags or in double quotes. */
export function asMarkup(text: string): string {
  return quote(escapeHtml(text)).slice(1, -1).replace(/`|\$(?=\{|$)/g, "\\$&");
}

export function joined(parts: Snippet[], separator: string): Snippet {
  return parts.flatMap((part, at) => at ? [separator, ...part] : part);
}

/** The imports and variables that compiled code needs. They go at the end, so no line moves. */
export class JsxFooter {
  #prefix = "$jsx_";
  #used = new Set<string>();
  #caches: string[] = [];

  /** `main` is the specifier by which the script knows Mortise. */
  constructor(source: string, private main: string) {
    while (source.includes(this.#prefix)) this.#prefix += "_";
  }

  /** The local name of `html`, of `svg`, or of a function in `/jsx/compiled`. */
  name(exported: string): string {
    this.#used.add(exported);
    return this.#prefix + exported;
  }

  /** An expression for one call site's cache. It is a `var`, so it works before the module has run. */
  cache(): string {
    this.#caches.push(`${this.#prefix}cache${this.#caches.length}`);
    return `${this.#caches.at(-1)} ??= {}`;
  }

  get text(): string {
    const importOf = (from: string, isMain: boolean): string => {
      const names = [...this.#used].filter((name) => /^(html|svg)$/.test(name) === isMain)
        .map((name) => `${name} as ${this.#prefix}${name}`);
      return names.length ? `\nimport { ${names.join(", ")} } from ${JSON.stringify(from)};` : "";
    };
    const variables = this.#caches.length ? `\nvar ${this.#caches.join(", ")};` : "";
    return `${importOf(this.main, true)}${importOf(helpersOf(this.main), false)}${variables}\n`;
  }
}

export function helpersOf(main: string): string {
  return `${main}/jsx/compiled`;
}
