// Parses a script that may have half-typed expressions in its templates, such as `${this.}`.
//
// Babel and the type checkers all give up on a whole file at such an error. That would lose every
// check in the file, and its components too, just while someone is typing. So each `${…}` that does
// not parse is completed with a placeholder. What was typed is kept where that is possible, so that an
// editor can ask what may follow it. The tree's offsets are then moved back to those of the real text.
import { parse, type ParseError, type Syntax, syntaxErrorIn } from "../../compiler/parse.ts";
import { childrenOf, type Node } from "../../compiler/syntax.ts";
import { applyEdits, type Edit, type Stretch } from "../../project/edits.ts";

/** The range is that of the text after `${`. */
export interface HalfTyped extends Stretch {
  error: ParseError;
  /** What makes it parse. */
  completion: Edit;
}

/** It is valid both as a value and after a dot. */
const PLACEHOLDER = " __mortise";
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
/** The type checkers read past these errors of Babel's, and have their own word on them. */
const HARMLESS = /^(Private name|Decorators cannot)/;

/** There is no tree if the parser gives up for any other reason. */
export function parseWithRecovery(
  path: string,
  source: string,
): { syntax: Syntax | undefined; halfTyped: HalfTyped[] } {
  const asItIs = { syntax: parse(path, source), halfTyped: [] };
  let text = source;
  let syntax = asItIs.syntax;
  let halfTyped: HalfTyped[] = [];
  const inSource = (offset: number): number =>
    halfTyped.reduce((at, { completion: { start, end, text } }) => {
      return at < start + text.length ? Math.min(at, start) : at - text.length + end - start;
    }, offset);

  for (;;) {
    const error = errorsIn(path, text, syntax).find(({ at }) => openingBefore(at, path, text) >= 0);
    if (!error) break;
    const [start, at] = [inSource(openingBefore(error.at, path, text)), inSource(error.at)];
    // Its completion has not helped.
    if (halfTyped.some((one) => one.start <= start && start <= one.end)) return asItIs;
    const found = { ...complete(start, at, path, source), error: { ...error, at } };
    // An expression that holds earlier ones takes their place.
    halfTyped = halfTyped.filter((one) => one.end < start || one.start > found.end).concat(found)
      .sort((a, b) => a.start - b.start);
    text = applyEdits(source, halfTyped.map(({ completion }) => completion));
    syntax = parse(path, text);
  }
  if (!syntax || !halfTyped.length) return asItIs;

  // Iterating a set visits what is added meanwhile, and a node that has two parents only once.
  const nodes = new Set<Node>([syntax.program]);
  for (const node of nodes) for (const child of childrenOf(node)) nodes.add(child);
  const starts = new Set<number>();
  for (const node of [...nodes, ...syntax.comments]) {
    [node.start, node.end] = [inSource(node.start), inSource(node.end)];
    if (node.type === "TemplateElement") starts.add(node.end + "${".length);
  }
  // A `${` in a string or a comment only looks like the start of an expression.
  const isSound = halfTyped.every(({ start }) => starts.has(start));
  return isSound ? { syntax: { ...syntax, source }, halfTyped } : asItIs;
}

function errorsIn(path: string, text: string, syntax: Syntax | undefined): ParseError[] {
  return syntax?.errors.filter(({ message }) => !HARMLESS.test(message)) ??
    [syntaxErrorIn(path, text)!];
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
  function parses(edit: Edit): boolean {
    const alone = `\`\${${applyEdits(source, [edit], { start, end })}${brace ? "" : "}"}\``;
    return !!edit.text && !errorsIn(path, alone, parse(path, alone)).length;
  }
  const completion = insertions.find(parses) ?? { start, end, text: PLACEHOLDER + brace };
  return { start, end, completion };
}

/** The `}` that balances the `${`, or else the next one, unless the template ends before that. */
function closingBrace(start: number, at: number, source: string): number | undefined {
  let depth = 0;
  const balancing = source.slice(start).split("").findIndex((letter, index) => {
    depth += letter === "{" ? 1 : letter === "}" ? -1 : 0;
    return letter === "}" && depth < 0 && start + index >= at;
  });
  const next = at + source.slice(at).search(/[{}]/);
  // After an odd number of backticks, it is a brace of the code around the template.
  return [start + balancing, next].find((end) =>
    end >= at && source[end] === "}" && source.slice(start, end).split("`").length % 2
  );
}
