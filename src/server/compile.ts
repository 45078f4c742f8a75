// Turns a template into steps, once: fixed HTML, values between tags, and elements that need work.
//
// Joining the strings as they are would not do. Hydration finds an element by its
// index among the nodes that a browser parses, repairs included, so the steps come from a real parser's tree.
import type { TemplateResult } from "lit-html";
import { type AttributePartInfo, PartType } from "lit-html/directive.js";
import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { OPEN, templateDigest } from "../features/hydration/markers.ts";
import { isCustomElement } from "../core/template/binding_kinds.ts";
import { VOID } from "../core/template/html_elements.ts";
import { type BindingPlace, lostBinding, scan } from "../core/template/scan.ts";
import { attributesHtml, escapeHtml } from "./escape.ts";
import { parser } from "./parser.ts";
import { mattersToForms } from "./password_forms.ts";

/** Fixed HTML, or something that has to be worked out for each render. */
export type Step = string | ChildStep | ElementStep;

/** A binding between tags. */
export interface ChildStep {
  index: number;
  /** Whether a plain element stands between it and the enclosing step. */
  isNested: boolean;
  tag?: undefined;
}

/** An element that has bindings, may be a component, or matters to one. */
export interface ElementStep {
  tag: string;
  /** The custom element's name, if it is one. */
  custom: string | undefined;
  isNested: boolean;
  isHtml: boolean;
  /** Its position among the template's elements and comments, as lit-html counts. */
  nodeIndex: number;
  attributes: [name: string, value: string][];
  bindings: BindingStep[];
  children: Step[];
  /** In place of children, for text with bindings: odd entries are their indexes. */
  rawText?: string[];
  endTag: string;
  /** Whether it may be in a whole page's head, and is of a kind that the app may replace. */
  isHeadTag: boolean;
  /** The fixed text of a title or a script, as it was parsed. */
  ownText?: string;
}

/** A binding inside a tag. */
export interface BindingStep {
  /** Of its first value, as `place` is. */
  index: number;
  place: BindingPlace;
  /** As a directive wants it. It has `strings` unless the binding is one value and nothing else. */
  part: AttributePartInfo;
}

export interface CompiledTemplate {
  steps: Step[];
  /** What follows the start of the marker that opens it. */
  opening: string;
  /** The fixed `href` of its first `<base>` that has one. */
  baseHref: string | undefined;
}

const PART_TYPES: Record<string, AttributePartInfo["type"]> = {
  property: PartType.PROPERTY,
  boolean: PartType.BOOLEAN_ATTRIBUTE,
  listener: PartType.EVENT,
};
const UNESCAPED = /^(script|style|xmp|iframe|noembed|noframes|plaintext)$/;
const ALWAYS_A_STEP = /^(slot|select|option|html|head|body|title|base)$/;
const HEAD_TAG = /^(title|meta|link|script)$/;
const DROPS_A_NEWLINE = /^(pre|textarea|listing)$/;
export const HTML_NAMESPACE = "http://www.w3.org/1999/xhtml";
/** Random, so that no markup can pose as a binding. */
const NAME = `mt${Math.random().toString(36).slice(2)}`;
const BINDING = new RegExp(`(?:<\\?)?${NAME}\\$(\\d+)\\$(?:\\?>)?`);

const cache = new WeakMap<TemplateStringsArray, CompiledTemplate>();

export function compile({ strings, _$litType$: type }: TemplateResult): CompiledTemplate {
  let compiled = cache.get(strings);
  if (!compiled) cache.set(strings, compiled = new TemplateCompiler(strings).run(type));
  return compiled;
}

class TemplateCompiler {
  #strings: TemplateStringsArray;
  #places: BindingPlace[];
  #nodeCount = 0;
  #found = new Set<number>();
  #hasBoundComment = false;
  #baseHref: string | undefined;

  constructor(strings: TemplateStringsArray) {
    if (!Array.isArray(strings) || !Object.hasOwn(strings, "raw")) {
      throw new TypeError("Refused to render an object that only looks like a template");
    }
    this.#strings = strings;
    this.#places = scan(strings).places;
  }

  run(type: number): CompiledTemplate {
    const strings = this.#strings;
    // Between tags a binding must be a comment, which is all that a table's parser leaves in place.
    const source = strings.reduce((text, next, after) => {
      const marker = `${NAME}$${after - 1}$`;
      const gap = next.startsWith("/>") ? " " : "";
      return text + (this.#places[after - 1] ? marker + gap : `<?${marker}?>`) + next;
    });
    const steps: Step[] = [];
    this.#children(parse(source, type), steps, false, false);
    if (this.#found.size < strings.length - 1) {
      throw lostBinding(strings, strings.findIndex((_, at) => !this.#found.has(at)));
    }
    // lit-html's `hydrate` would miscount the values, so make sure that it refuses the template.
    const digest = this.#hasBoundComment ? "bound-comment" : templateDigest(strings);
    return { steps, opening: [OPEN, digest, "-->"].join(""), baseHref: this.#baseHref };
  }

  #children(nodes: Tree.ChildNode[], steps: Step[], isNested: boolean, isUnescaped: boolean): void {
    for (const node of nodes) {
      if ("tagName" in node) this.#element(node, steps, isNested);
      else if ("value" in node) write(steps, isUnescaped ? node.value : escapeHtml(node.value));
      else if (!("data" in node)) write(steps, "<!DOCTYPE html>");
      else {
        this.#nodeCount++;
        const pieces = this.#split(node.data);
        if (pieces.length === 3 && pieces[0] === "?" && pieces[2] === "?") {
          steps.push({ index: +pieces[1], isNested });
        } else if (pieces.length > 1) this.#hasBoundComment = true;
        else write(steps, `<!--${node.data}-->`);
      }
    }
  }

  #element(node: Tree.Element, steps: Step[], isNested: boolean): void {
    const { tagName: tag, childNodes } = node;
    const isHtml = node.namespaceURI === HTML_NAMESPACE;
    const endTag = isHtml && VOID.test(tag) ? "" : `</${tag}>`;
    const nodeIndex = this.#nodeCount++;
    const step: ElementStep = {
      tag,
      custom: isHtml && isCustomElement(tag)
        ? tag
        : node.attrs.find(({ name }) => name === "is")?.value,
      isNested,
      isHtml,
      nodeIndex,
      attributes: [],
      bindings: [],
      children: [],
      endTag,
      // What is bound in a head is parsed as a fragment, so its tags have none above them.
      isHeadTag: isHtml && HEAD_TAG.test(tag) &&
        /^(head|#document-fragment)$/.test(node.parentNode!.nodeName),
    };
    for (const { name, prefix, value } of node.attrs) {
      const pieces = this.#split(BINDING.test(name) ? name : value);
      if (pieces.length === 1) step.attributes.push([prefix ? `${prefix}:${name}` : name, value]);
      else step.bindings.push(bindingStep(this.#places[+pieces[1]], pieces));
    }

    const href = step.attributes.find(([name]) => name === "href")?.[1];
    if (tag === "base") this.#baseHref ??= href;
    const first = childNodes[0] as Tree.TextNode | undefined;
    const isRawText = /^(script|style|textarea|title)$/.test(tag);
    if (isRawText && BINDING.test(first?.value ?? "")) {
      step.rawText = this.#split(first!.value);
      // lit-html puts a comment after each piece of fixed text.
      this.#nodeCount += (step.rawText.length + 1) / 2;
    }
    if (isRawText) step.ownText = first?.value;
    const isStep = step.bindings.length || step.rawText || step.isHeadTag ||
      step.custom !== undefined ||
      (tag === "a" && href !== undefined) ||
      (isHtml && (ALWAYS_A_STEP.test(tag) || mattersToForms(tag, new Map(step.attributes)))) ||
      step.attributes.some(([name]) => name === "slot");
    const target = isStep ? step.children : steps;
    if (isStep) steps.push(step);
    else write(steps, `<${tag}${attributesHtml(step.attributes)}>`);
    if (step.rawText) return;

    if (DROPS_A_NEWLINE.test(tag) && first?.value?.startsWith("\n")) write(target, "\n");
    const foundBefore = this.#found.size;
    if ("content" in node) write(target, parser!.serialize(node));
    else this.#children(childNodes, target, !isStep, isHtml && UNESCAPED.test(tag));
    // In SVG the bindings did parse as comments, but lit-html still adds one after the last text.
    if (isRawText && this.#found.size > foundBefore) this.#nodeCount++;
    if (!isStep) write(steps, endTag);
  }

  /** Splits text so that odd entries are the indexes of its bindings, and notes those as found. */
  #split(text: string): string[] {
    const pieces = text.split(BINDING);
    for (let at = 1; at < pieces.length; at += 2) this.#found.add(+pieces[at]);
    return pieces;
  }
}

/** `pieces` are the parser's, in which entities are decoded. */
function bindingStep(place: BindingPlace, pieces: string[]): BindingStep {
  const type = PART_TYPES[place.kind] ?? PartType.ATTRIBUTE;
  const strings = place.isWhole ? undefined : pieces.filter((_, at) => at % 2 === 0);
  const part = { type, name: place.name, strings, tagName: place.tag.toUpperCase() };
  return { index: +pieces[1], place, part };
}

/** Whether markup starts as a document does. Anything else is a fragment, and has no head. */
export function isWholePage(markup: string): boolean {
  return /^\s*(?:<!--(?:(?!-->)[^])*-->\s*)*<(!doctype|html)\b/i.test(markup);
}

function parse(source: string, type: number): Tree.ChildNode[] {
  const options = { scriptingEnabled: false };
  const page = source.replace(/^\ufeff/, "");
  if (isWholePage(page)) return parsePage(page);
  const wrapper = type === 2 ? "svg" : type === 3 ? "math" : "";
  if (!wrapper) return parser!.parseFragment(source, options).childNodes;
  return (parser!.parseFragment(`<${wrapper}>${source}</${wrapper}>`, options)
    .childNodes[0] as Tree.Element).childNodes;
}

function parsePage(source: string): Tree.ChildNode[] {
  const page = parser!.parse(source, { scriptingEnabled: false });
  if (/<body|<\/head/i.test(source)) return page.childNodes;
  // A comment does not open the body, but what its binding writes most likely belongs there.
  const root = page.childNodes.find((node) => "tagName" in node) as Tree.Element;
  const [head, body] = root.childNodes.filter((node) => "tagName" in node) as Tree.Element[];
  const isBinding = (node: Tree.ChildNode): boolean => "data" in node && BINDING.test(node.data);
  const holders = [page, root, head];
  body.childNodes.unshift(...holders.flatMap((holder) => holder.childNodes.filter(isBinding)));
  for (const holder of holders) {
    holder.childNodes = holder.childNodes.filter((node) => !isBinding(node));
  }
  return page.childNodes;
}

function write(steps: Step[], text: string): void {
  if (typeof steps.at(-1) === "string") steps[steps.length - 1] += text;
  else steps.push(text);
}
