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

/** Parses a view in one pass. It needs no DOM, and keeps the letter case of attributes. */
export function parseMarkup(source: ViewSource, directives: DirectiveNames): ParsedNode[] {
  if (source.text.length > MAX_LENGTH) {
    source.fail(MAX_LENGTH, `a view may have ${MAX_LENGTH} characters; split it into components`);
  }
  return new MarkupParser(source, directives).parse();
}

class MarkupParser {
  #source: ViewSource;
  /** The user's own, which come before a word that is borrowed from another library. */
  #directives: DirectiveNames;
  #text: string;
  #index = 0;
  #open: OpenNode[] = [{ at: 0, children: [] }];

  constructor(source: ViewSource, directives: DirectiveNames) {
    this.#source = source;
    this.#directives = directives;
    this.#text = source.text;
  }

  get #parent(): OpenNode {
    return this.#open.at(-1)!;
  }

  parse(): ParsedNode[] {
    for (let match; (match = matchAt(TOKEN, this.#text, this.#index));) {
      const { 0: token, index: at } = match;
      this.#addTextUpTo(at);
      this.#index += token.length;
      if (token === "{{") this.#interpolation(at);
      else if (token === "{" || token === "}") this.#brace(token, at);
      else if (token === "@let") this.#let(at);
      else if (token[0] === "@") this.#block(token, at);
      else if (token === "<!--") this.#skipPast(/-?>|[^]*?--!?>/y, at, "this comment has no -->");
      else if (/^<\w/.test(token)) this.#startTag(token.slice(1).toLowerCase(), at);
      else this.#endTag(token.slice(2).toLowerCase(), at);
    }
    this.#addTextUpTo(this.#text.length);
    this.#closeDownTo(1);
    return this.#parent.children;
  }

  #add(pieces: ParsedText["pieces"], at: number): void {
    this.#parent.children.push({ kind: "text", at, pieces });
  }

  /** Joins it to the text before, so that a long run with braces or comments in it is one node. */
  #addText(text: string, at: number): void {
    const last = this.#parent.children.at(-1);
    if (last?.kind === "text" && last.pieces.length === 1 && typeof last.pieces[0] === "string") {
      last.pieces[0] += text;
    } else this.#add([text], at);
  }

  #addTextUpTo(end: number): void {
    const { text, at } = this.#takeUpTo(end);
    const defer = this.#text[end] === "{" ? text.search(/\B@defer\s*(\(|$)/) : -1;
    if (defer >= 0) {
      this.#source.fail(at + defer, "@defer is Angular's; use lazy(), or for text write &#64;");
    }
    // Beside a binding or a dropped comment, a lone `<` could come to look like a tag.
    if (text) this.#addText(text.replaceAll("<", "&lt;"), at);
  }

  #takeUpTo(end: number): SourceSpan {
    const at = this.#index;
    this.#index = end;
    return { text: this.#text.slice(at, end), at };
  }

  #skipPast(pattern: RegExp, at: number, problem: string): void {
    const match = matchAt(pattern, this.#text, this.#index) ?? this.#source.fail(at, problem);
    this.#index += match[0].length;
  }

  /** A reader for what stands before `closer`. The parser goes on after that. */
  #readerUpTo(closer: ")" | ";", word: string, at: number): ExpressionReader {
    const end = findCloser(this.#text, this.#index, closer);
    if (end < 0) this.#source.fail(at, `this ${word} has no ${closer}`);
    const span = this.#takeUpTo(end);
    this.#index++;
    return new ExpressionReader(this.#source, span);
  }

  #interpolation(at: number): void {
    const inner = interpolationAt(this.#source, { text: this.#text, at: 0 }, at);
    this.#add([readExpression(this.#source, inner)], at);
    this.#index += inner.text.length + 2;
  }

  #brace(brace: string, at: number): void {
    const depth = this.#open.findLastIndex((open) => open.word);
    const block = this.#open[depth];
    if (block && brace === "}" && !block.braces) {
      this.#closeDownTo(depth, block);
      return this.#refuseInTable(block);
    }
    if (block) block.braces! += brace === "{" ? 1 : -1;
    this.#addText(brace, at);
  }

  /**
   * A browser moves a block's own text out of a table in a page's `<template>`. That leaves an empty
   * block before the table, and its rows in no block. `mortise check` sees the text before the move.
   */
  #refuseInTable({ at, word, children }: OpenNode): void {
    if (!this.#source.isLowerCased) return;
    const isMoved = children.every(isSpace) && matchAt(/\s*<table\b/y, this.#text, this.#index);
    if (isMoved || /^t(able|head|body|foot|r)$/.test(this.#parent.tag ?? "")) {
      this.#source.fail(at, `a browser moves ${word} out of a table; write *if or *for on the row`);
    }
  }

  #let(at: number): void {
    const reader = this.#readerUpTo(";", "@let", at);
    const name = reader.name();
    reader.expect(/=/y, '"="');
    this.#parent.children.push({ kind: "let", at, name, value: reader.end(reader.expression()) });
  }

  #block(word: string, at: number): void {
    let reader = new ExpressionReader(this.#source, { text: "", at });
    if (!/^@(else|empty|default)$/.test(word)) {
      this.#skipPast(/\s*\(/y, at, `${word} needs brackets, as in ${word} (…) {`);
      reader = this.#readerUpTo(")", word, at);
    }
    this.#skipPast(/\s*\{/y, this.#index, `expected the { of ${word}`);
    const parent: OpenParent = word === "@switch"
      ? { children: this.#parent.children, subject: reader.end(reader.expression()) }
      : {
        children: addStructure(this.#source, this.#parent, { word, at, reader }, this.#directives),
      };
    this.#enter({ ...parent, at, word, braces: 0 });
  }

  #startTag(tag: string, at: number): void {
    const { attributes, isSelfClosing, end } = readStartTag(this.#source, at, this.#index);
    this.#index = end;
    this.#closeDownTo(depthBefore(tag, this.#open));
    if (tag === "tr" && this.#parent.tag === "table") this.#addBody(at);

    let parent: OpenParent = this.#parent;
    let subject;
    for (const { name: word, at, value } of attributes) {
      if (word[0] !== "*") continue;
      const reader = new ExpressionReader(this.#source, value);
      if (word.toLowerCase() === "*switch") subject = reader.end(reader.expression());
      else {parent = {
          children: addStructure(this.#source, parent, { word, at, reader }, this.#directives),
        };}
    }
    const plain = attributes.filter(({ name }) => name[0] !== "*");
    checkTag(this.#source, { tag, at, attributes: plain }, this.#directives);
    const names = (prefix: string): string[] =>
      plain.flatMap(({ name }) =>
        name.startsWith(prefix) ? camelCase(name.slice(prefix.length)) : []
      );
    const [name] = tag === "template" ? names("#") : [];
    let children: ParsedNode[] = [];
    if (name) {
      parent.children.push({ kind: "fragment", at, name, parameters: names("let-"), children });
    } // A `<template>` with a structure only groups its content.
    else if (tag === "template" && plain.length < attributes.length) children = parent.children;
    else parent.children.push({ kind: "element", at, tag, attributes: plain, children });

    if (isSelfClosing || VOID.test(tag)) return;
    this.#enter({ at, tag, children, subject });
    if (RAW_TEXT.has(tag)) this.#rawText(tag, at);
  }

  /** A browser puts rows in a `<tbody>`, and repeated ones must land there too. */
  #addBody(at: number): void {
    const children: ParsedNode[] = [];
    this.#parent.children.push({ kind: "element", at, tag: "tbody", attributes: [], children });
    this.#enter({ ...this.#parent, tag: "tbody", children });
  }

  #rawText(tag: string, at: number): void {
    const end = matchAt(new RegExp(`</${tag}[\\s/>]`, "gi"), this.#text, this.#index) ??
      this.#source.fail(at, `this <${tag}> has no </${tag}>`);
    const span = this.#takeUpTo(end.index);
    this.#add(tag === "script" ? [span.text] : readPieces(this.#source, span), span.at);
  }

  /**
   * As in a browser, an end tag with no start is dropped, and so are `<!doctype>` and `<?xml?>`.
   */
  #endTag(tag: string, at: number): void {
    this.#skipPast(/[^>]*>/y, at, "this tag has no >");
    const depth = this.#open.findLastIndex((open) => open.tag === tag);
    if (depth > 0) this.#closeDownTo(depth);
  }

  #enter(open: OpenNode): void {
    if (this.#open.push(open) > MAX_DEPTH + 1) {
      this.#source.fail(open.at, `this nests over ${MAX_DEPTH} deep; is an end tag missing?`);
    }
  }

  /** An element's end may be left out, but not a block's. */
  #closeDownTo(depth: number, ending?: OpenNode): void {
    while (this.#open.length > depth) {
      const open = this.#open.pop()!;
      if (open.word && open !== ending) this.#source.fail(open.at, `this ${open.word} has no }`);
    }
  }
}
