import { VOID } from "../../core/template/html_elements.ts";
import { camelCase } from "../../core/template/names.ts";
import { checkTag } from "./angular.ts";
import { ExpressionReader, readExpression } from "./expression_reader.ts";
import { depthBefore, RAW_TEXT } from "./html_rules.ts";
import { findCloser, interpolationAt, readPieces } from "./interpolation.ts";
import {
  type DirectiveNames,
  matchAt,
  MAX_DEPTH,
  MAX_LENGTH,
  type SourceSpan,
  type ViewSource,
} from "./source.ts";
import { readStartTag } from "./start_tag.ts";
import { addStructure, isSpace, type OpenParent } from "./structure.ts";
import type { ParsedNode, ParsedText } from "./tree.ts";

/** An `@` starts a block only before what a block has, so an address or a handle stays text. */
const BLOCK = /@(?:(?:if|else\s*if|for|switch|case)(?=\s*\()|(?:else|empty|default)(?=\s*\{))/;
const BLOCK_WITHOUT_BRACKETS = /\B@(?:if|else if|for|switch|case)(?= [^\n<{]{1,80}\{\s)/;
const LET = /@let(?=\s+[^\s=]{1,80}\s*=)/;
const MARKUP = /<\/?[a-zA-Z][^\s/><"'=]*|<!--|<[!?/]|\{\{|[{}]/;
const TOKEN = new RegExp(
  [MARKUP, BLOCK, BLOCK_WITHOUT_BRACKETS, LET].map((part) => part.source).join("|"),
  "g",
);

/** An element or a block whose end has not come yet. */
interface OpenNode extends OpenParent {
  at: number;
  tag?: string;
  /** A block's keyword. */
  word?: string;
  /** How many `{` of plain text in a block still wait for their `}`. */
  braces?: number;
}

/**
 * Parses a view in one pass. It needs no DOM, and keeps the letter case of attributes. The user's own
 * `directives` come before a word that is borrowed from another library.
 */
export function parseMarkup(source: ViewSource, directives: DirectiveNames): ParsedNode[] {
  const markup = source.text;
  if (markup.length > MAX_LENGTH) {
    source.fail(MAX_LENGTH, `a view may have ${MAX_LENGTH} characters; split it into components`);
  }
  const stack: OpenNode[] = [{ at: 0, children: [] }];
  const current = (): OpenNode => stack.at(-1)!;
  let position = 0;

  for (let match; (match = matchAt(TOKEN, markup, position));) {
    const { 0: token, index: at } = match;
    addTextUpTo(at);
    position += token.length;
    if (token === "{{") readInterpolation(at);
    else if (token === "{" || token === "}") readBrace(token, at);
    else if (token === "@let") readLet(at);
    else if (token[0] === "@") readBlock(token, at);
    else if (token === "<!--") skipPast(/-?>|[^]*?--!?>/y, at, "this comment has no -->");
    else if (/^<\w/.test(token)) readTag(token.slice(1).toLowerCase(), at);
    else readEndTag(token.slice(2).toLowerCase(), at);
  }
  addTextUpTo(markup.length);
  closeDownTo(1);
  return current().children;

  function add(pieces: ParsedText["pieces"], at: number): void {
    current().children.push({ kind: "text", at, pieces });
  }

  /** Joins it to the text before, so that a long run with braces or comments in it is one node. */
  function addText(text: string, at: number): void {
    const last = current().children.at(-1);
    if (last?.kind === "text" && last.pieces.length === 1 && typeof last.pieces[0] === "string") {
      last.pieces[0] += text;
    } else add([text], at);
  }

  function addTextUpTo(end: number): void {
    const { text, at } = takeUpTo(end);
    const defer = markup[end] === "{" ? text.search(/\B@defer\s*(\(|$)/) : -1;
    if (defer >= 0) {
      source.fail(at + defer, "@defer is Angular's; use lazy(), or for text write &#64;");
    }
    // Beside a binding or a dropped comment, a lone `<` could come to look like a tag.
    if (text) addText(text.replaceAll("<", "&lt;"), at);
  }

  function takeUpTo(end: number): SourceSpan {
    const at = position;
    position = end;
    return { text: markup.slice(at, end), at };
  }

  function skipPast(pattern: RegExp, at: number, problem: string): void {
    const match = matchAt(pattern, markup, position) ?? source.fail(at, problem);
    position += match[0].length;
  }

  /** A reader for what stands before `closer`. The parser goes on after that. */
  function readerUpTo(closer: ")" | ";", word: string, at: number): ExpressionReader {
    const end = findCloser(markup, position, closer);
    if (end < 0) source.fail(at, `this ${word} has no ${closer}`);
    const span = takeUpTo(end);
    position++;
    return new ExpressionReader(source, span);
  }

  function readInterpolation(at: number): void {
    const inner = interpolationAt(source, { text: markup, at: 0 }, at);
    add([readExpression(source, inner)], at);
    position += inner.text.length + 2;
  }

  function readBrace(brace: string, at: number): void {
    const depth = stack.findLastIndex((open) => open.word);
    const block = stack[depth];
    if (block && brace === "}" && !block.braces) {
      closeDownTo(depth, block);
      return refuseInTable(block);
    }
    if (block) block.braces! += brace === "{" ? 1 : -1;
    addText(brace, at);
  }

  /**
   * A browser moves a block's own text out of a table in a page's `<template>`. That leaves an empty
   * block before the table, and its rows in no block. `mortise check` sees the text before the move.
   */
  function refuseInTable({ at, word, children }: OpenNode): void {
    if (!source.isLowerCased) return;
    const isMoved = children.every(isSpace) && matchAt(/\s*<table\b/y, markup, position);
    if (isMoved || /^t(able|head|body|foot|r)$/.test(current().tag ?? "")) {
      source.fail(at, `a browser moves ${word} out of a table; write *if or *for on the row`);
    }
  }

  function readLet(at: number): void {
    const reader = readerUpTo(";", "@let", at);
    const name = reader.name();
    reader.expect(/=/y, '"="');
    current().children.push({ kind: "let", at, name, value: reader.end(reader.expression()) });
  }

  function readBlock(word: string, at: number): void {
    let reader = new ExpressionReader(source, { text: "", at });
    if (!/^@(else|empty|default)$/.test(word)) {
      skipPast(/\s*\(/y, at, `${word} needs brackets, as in ${word} (…) {`);
      reader = readerUpTo(")", word, at);
    }
    skipPast(/\s*\{/y, position, `expected the { of ${word}`);
    const parent: OpenParent = word === "@switch"
      ? { children: current().children, subject: reader.end(reader.expression()) }
      : { children: addStructure(source, current(), { word, at, reader }, directives) };
    enter({ ...parent, at, word, braces: 0 });
  }

  function readTag(tag: string, at: number): void {
    const { attributes, isSelfClosing, end } = readStartTag(source, at, position);
    position = end;
    closeDownTo(depthBefore(tag, stack));
    if (tag === "tr" && current().tag === "table") addBody(at);

    let parent: OpenParent = current();
    let subject;
    for (const { name: word, at, value } of attributes) {
      if (word[0] !== "*") continue;
      const reader = new ExpressionReader(source, value);
      if (word.toLowerCase() === "*switch") subject = reader.end(reader.expression());
      else parent = { children: addStructure(source, parent, { word, at, reader }, directives) };
    }
    const plain = attributes.filter(({ name }) => name[0] !== "*");
    checkTag(source, { tag, at, attributes: plain }, directives);
    const names = (prefix: string): string[] =>
      plain.flatMap(({ name }) =>
        name.startsWith(prefix) ? camelCase(name.slice(prefix.length)) : []
      );
    const [name] = tag === "template" ? names("#") : [];
    let children: ParsedNode[] = [];
    const parameters = name ? names("let-") : [];
    if (name) parent.children.push({ kind: "fragment", at, name, parameters, children });
    // A `<template>` with a structure only groups its content.
    else if (tag === "template" && plain.length < attributes.length) children = parent.children;
    else parent.children.push({ kind: "element", at, tag, attributes: plain, children });

    if (isSelfClosing || VOID.test(tag)) return;
    enter({ at, tag, children, subject });
    if (RAW_TEXT.has(tag)) readRawText(tag, at);
  }

  /** A browser puts rows in a `<tbody>`, and repeated ones must land there too. */
  function addBody(at: number): void {
    const children: ParsedNode[] = [];
    current().children.push({ kind: "element", at, tag: "tbody", attributes: [], children });
    enter({ ...current(), tag: "tbody", children });
  }

  function readRawText(tag: string, at: number): void {
    const end = matchAt(new RegExp(`</${tag}[\\s/>]`, "gi"), markup, position) ??
      source.fail(at, `this <${tag}> has no </${tag}>`);
    const span = takeUpTo(end.index);
    add(tag === "script" ? [span.text] : readPieces(source, span), span.at);
  }

  /** As in a browser, an end tag with no start is dropped, and so are `<!doctype>` and `<?xml?>`. */
  function readEndTag(tag: string, at: number): void {
    skipPast(/[^>]*>/y, at, "this tag has no >");
    const depth = stack.findLastIndex((open) => open.tag === tag);
    if (depth > 0) closeDownTo(depth);
  }

  function enter(open: OpenNode): void {
    if (stack.push(open) > MAX_DEPTH + 1) {
      source.fail(open.at, `this nests over ${MAX_DEPTH} deep; is an end tag missing?`);
    }
  }

  /** An element's end may be left out, but not a block's. */
  function closeDownTo(depth: number, ending?: OpenNode): void {
    while (stack.length > depth) {
      const open = stack.pop()!;
      if (open.word && open !== ending) source.fail(open.at, `this ${open.word} has no }`);
    }
  }
}
