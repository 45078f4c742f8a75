// Parses a script that has half-typed expressions in its templates, such as `${this.}`.
//
// Babel and the type checkers all give up on a whole file at such an error. That would lose every
// check in the file, and its components too, just while someone is typing. So each `${…}` that does
// not parse is completed with a placeholder, and what was typed is kept wherever that is possible.
// The tree's offsets are then moved back, so that they are those of the text as it was written.
import { parse, type Syntax, syntaxErrorIn } from "../../compiler/parse.ts";
import { childrenOf, type Node, walk } from "../../compiler/syntax.ts";
import { applyEdits, type Edit, type Stretch } from "../../project/edits.ts";

/** The range is that of the text after `${`. */
export interface HalfTyped extends Stretch {
  error: { at: number; message: string };
  /** What makes it parse. */
  completion: Edit;
}

/** It is valid both as a value and after a dot. */
const PLACEHOLDER = " __mortise";
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** Gives nothing if the script has a syntax error outside its templates' expressions. */
export function recover(
  path: string,
  source: string,
): { syntax: Syntax; halfTyped: HalfTyped[] } | undefined {
  let halfTyped: HalfTyped[] = [];
  const inSource = (offset: number): number =>
    halfTyped.reduce((at, { completion: { start, end, text } }) => {
      return at < start + text.length ? Math.min(at, start) : at - text.length + end - start;
    }, offset);

  let text = source;
  for (let error; (error = syntaxErrorIn(path, text));) {
    const opening = openingBefore(error.at, path, text);
    if (opening < 0) return;
    const [start, at] = [inSource(opening), inSource(error.at)];
    // The last completion has not helped.
    if (halfTyped.some((one) => one.start <= start && start <= one.end)) return;
    // One that holds earlier ones takes their place.
    halfTyped = halfTyped.filter((one) => one.end < start);
    halfTyped.push({ ...complete(start, at, path, source), error: { ...error, at } });
    text = applyEdits(source, halfTyped.map(({ completion }) => completion));
  }

  const syntax = parse(path, text)!;
  // Iterating a set visits what is added meanwhile, and a node that has two parents only once.
  const nodes = new Set<Node>([syntax.program]);
  for (const node of nodes) for (const child of childrenOf(node)) nodes.add(child);
  for (const node of [...nodes, ...syntax.comments]) {
    [node.start, node.end] = [inSource(node.start), inSource(node.end)];
  }
  // A `${` in a string or a comment only looks like the start of an expression.
  const starts = new Set<number>();
  walk(syntax.program, ({ type, end }) => void (type === "TemplateElement" && starts.add(end + 2)));
  if (!halfTyped.every(({ start }) => starts.has(start))) return;
  return { syntax: { ...syntax, source }, halfTyped };
}

/** The offset after the innermost `${` that is still open at `at`, or -1. */
function openingBefore(at: number, path: string, text: string): number {
  const starts = Array.from(text.slice(0, at).matchAll(/\$\{/g), ({ index }) => index + 2);
  return starts.findLast((start) => {
    // Had it been closed, the parser would stop at its `}`, and not get to the end of this.
    const prefix = `(${text.slice(start, at)}`;
    return (syntaxErrorIn(path, prefix)?.at ?? Infinity) >= prefix.length;
  }) ?? -1;
}

/** For the expression that starts at `start`, and has an error at `at`. */
function complete(
  start: number,
  at: number,
  path: string,
  source: string,
): Omit<HalfTyped, "error"> {
  const closing = closingBrace(start, at, source);
  // With no `}` yet, the parser has read on into the markup, up to a `</` or the template's end.
  const end = closing ?? start + source.slice(start, at).replace(/(<\/?|`)$/, "").length;
  const brace = closing === undefined ? "}" : "";
  const open: string[] = [];
  for (const letter of source.slice(start, end)) {
    if (letter in CLOSERS) open.unshift(CLOSERS[letter]);
    else if (letter === open[0]) open.shift();
  }
  const insertions: Edit[] = [
    { start: end, end, text: open.join("") + brace },
    { start: end, end, text: PLACEHOLDER + open.join("") + brace },
    ...at < end ? [{ start: at, end: at, text: PLACEHOLDER }] : [],
  ];
  const parses = (edit: Edit): boolean =>
    !syntaxErrorIn(path, `\`\${${applyEdits(source, [edit], { start, end })}${brace ? "" : "}"}\``);
  const completion = insertions.find(parses) ?? { start, end, text: PLACEHOLDER + brace };
  return { start, end, completion };
}

/** The `}` that balances the `${`, or else the next one, unless the template ends before that. */
function closingBrace(start: number, at: number, source: string): number | undefined {
  let [depth, balancing] = [0, -1];
  for (const { 0: brace, index } of source.slice(start).matchAll(/[{}]/g)) {
    depth += brace === "{" ? 1 : -1;
    if (depth >= 0 || start + index < at) continue;
    balancing = start + index;
    break;
  }
  if (balancing >= 0 && source.slice(at, balancing).split("`").length % 2) return balancing;
  const next = /^[^`{}]*\}/.exec(source.slice(at));
  return next ? at + next[0].length - 1 : undefined;
}
