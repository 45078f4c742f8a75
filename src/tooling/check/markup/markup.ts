// Markup as a browser's parser reads it, with the place of each tag and attribute.
import type { DefaultTreeAdapterTypes as Tree, ParserError } from "parse5";
import { TAG } from "../../../core/template/tags.ts";
import type { Stretch } from "../../project/edits.ts";
import { elementsIn } from "../../project/page.ts";
import type { Peers } from "../../project/peers.ts";
import type { StartTag } from "../elements/open_element.ts";
import { lastUpTo, type Spot } from "../report.ts";
import type { Excerpt } from "../sources/excerpt.ts";

export type Parser = Peers["parse5"];

/** A tag or a comment in the text. An end tag's name starts with a slash, and a comment has none. */
export interface MarkupToken extends Stretch {
  name: string | undefined;
}

export interface ParsedMarkup {
  excerpt: Excerpt;
  /** With those that the parser adds, such as `<tbody>`, which have no location. */
  elements: Tree.Element[];
  /** Those that have a start tag in the text. The parser copies some, which count once. */
  written: Tree.Element[];
  tokens: MarkupToken[];
  errors: ParserError[];
  /** Where the tags start that follow `<!-- mortise-ignore -->`. */
  ignored: Set<number>;
}

export interface WrittenAttribute {
  /** In the case that it is written in. */
  name: string;
  /** With its entities read. */
  value: string;
  spot: Spot;
  valueSpot: Spot;
}

const IGNORE = /^<!--\s*mortise-ignore\b/;
const RAW_TEXT = /^(script|style|textarea|title|iframe|noembed|noframes|xmp)$/;

export function readMarkup(
  excerpt: Excerpt,
  kind: "html" | "svg" | "page",
  parser: Parser,
): ParsedMarkup {
  const { text } = excerpt;
  const errors: ParserError[] = [];
  const options = {
    sourceCodeLocationInfo: true,
    // As it is for a page whose scripts run, and for the inert document of a template.
    scriptingEnabled: kind === "page",
    onParseError: (error: ParserError) => errors.push(error),
  };
  const context = kind === "svg"
    ? parser.defaultTreeAdapter.createElement("svg", parser.html.NS.SVG, [])
    : null;
  const root = kind === "page"
    ? parser.parse(text, options)
    : parser.parseFragment(context, text, options);
  const elements = elementsIn(root);
  const started = elements.filter(({ sourceCodeLocation }) => sourceCodeLocation?.startTag);
  const byStart = new Map(started.toReversed().map((one) => [startOf(one), one]));
  const tokens = tokensIn(text, elements, kind === "page");
  const ignored = new Set<number>();
  let isIgnoring = false;
  for (const { name, start, end } of tokens) {
    if (!name) isIgnoring ||= IGNORE.test(text.slice(start, end));
    else if (isIgnoring && name[0] !== "/") isIgnoring = !ignored.add(start);
  }
  return { excerpt, elements, written: [...byStart.values()].reverse(), tokens, errors, ignored };
}

function tokensIn(text: string, elements: Tree.Element[], hasScripts: boolean): MarkupToken[] {
  const isRaw = (tag: string): boolean => RAW_TEXT.test(tag) || (hasScripts && tag === "noscript");
  const rawTextEnds = new Map(
    elements.flatMap(({ tagName, namespaceURI, sourceCodeLocation: at }) =>
      at && isRaw(tagName) && namespaceURI.endsWith("xhtml")
        ? [[at.startOffset, at.endTag?.startOffset ?? text.length]]
        : []
    ),
  );
  const tokens: MarkupToken[] = [];
  const pattern = new RegExp(TAG);
  for (let match; (match = pattern.exec(text));) {
    tokens.push({ name: match[1]?.toLowerCase(), start: match.index, end: pattern.lastIndex });
    pattern.lastIndex = rawTextEnds.get(match.index) ?? pattern.lastIndex;
  }
  return tokens;
}

/** The tag or the comment that an offset is in. */
export function tokenAt({ tokens }: ParsedMarkup, offset: number): MarkupToken | undefined {
  const token = tokens[lastUpTo(tokens, offset, ({ start }) => start)];
  return token && offset < token.end ? token : undefined;
}

export function startOf({ sourceCodeLocation }: Tree.Element): number {
  return sourceCodeLocation!.startOffset;
}

export function attributesIn(element: Tree.Element, { excerpt }: ParsedMarkup): WrittenAttribute[] {
  const places = element.sourceCodeLocation!.attrs ?? {};
  return element.attrs.flatMap(({ prefix, name, value }) => {
    const key = (prefix ? `${prefix}:${name}` : name).toLowerCase();
    if (!Object.hasOwn(places, key)) return [];
    const { startOffset: at, endOffset } = places[key];
    const source = excerpt.text.slice(at, endOffset);
    const [head, written] = /^(.[^\s=]*)(?:\s*=\s*["']?)?/s.exec(source)!;
    const valueSpot = excerpt.spotOf(value ? at + head.length : at);
    return { name: written, value, spot: excerpt.spotOf(at), valueSpot };
  });
}

export function startTagOf(element: Tree.Element, { excerpt }: ParsedMarkup): StartTag {
  const { namespaceURI: space, tagName, attrs } = element;
  return {
    tag: tagName.toLowerCase(),
    spot: excerpt.spotOf(startOf(element) + "<".length),
    space: space.endsWith("svg") ? "svg" : space.endsWith("MathML") ? "math" : "html",
    is: attrs.find(({ name, value }) => name === "is" && /^[a-z]/.test(value))?.value,
    isMetadata: isInMetadata(element),
  };
}

function isInMetadata({ parentNode: parent }: Tree.Element): boolean {
  return !!parent && "tagName" in parent && (parent.tagName === "metadata" || isInMetadata(parent));
}
