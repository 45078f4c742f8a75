// Every way between markup and nodes goes through `parse.ts` and the serialiser here. linkedom's
// own does not escape `&` in attributes, and leaves out the value of an empty one.
import { attributesOf, elementsIn } from "../base/linked_list.ts";
import { patch } from "../base/patch.ts";
import { patchWithReactions } from "../base/reactions.ts";
import { insertAdjacent } from "./children.ts";
import { containerOf } from "./create.ts";
import { build, keepParser, parseFragment, parseScratch, RAW_TEXT } from "./parse.ts";
import { documentOf, replaceAll, splice } from "./splice.ts";
import { isValues } from "../custom/definitions.ts";

/** Parses markup that is to become children of `parent`. */
export function parseFor(parent: Node, markup: unknown): DocumentFragment {
  const context = parent instanceof Element ? parent : documentOf(parent).createElement("body");
  return parseFragment(markup === null ? "" : String(markup), context);
}

/** Parses a whole page into a document in which no custom element runs. */
function parseDocument(markup: string): Document {
  const page = new Document();
  page.append(page.createElement("html"));
  const { documentElement, head, body } = page;
  const scratch = parseScratch(markup);
  for (const source of elementsIn(scratch)) {
    const target = [documentElement, body].find((it) => it.localName === source.localName);
    for (const { name, value } of target ? attributesOf(source) : []) {
      target!.setAttribute(name, value);
    }
  }
  // Whatever comes before the first content belongs to the head, unless <body> was opened.
  const written = elementsIn(scratch).find((element) => element.localName === "body");
  written?.remove();
  build(scratch, body, body);
  for (const node of [...body.childNodes]) {
    if (/^(BASE|LINK|META|SCRIPT|STYLE|TEMPLATE|TITLE)$/.test(node.nodeName)) head.append(node);
    else if (node instanceof Text && !node.data.trim()) node.remove();
    else if (!(node instanceof Comment)) break;
  }
  if (written) build(written, body, body);
  return page;
}

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;

const REFERENCES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\xa0": "&nbsp;",
};

function escape(text: string, characters: RegExp): string {
  return text.replace(characters, (character) => REFERENCES[character]);
}

/** The markup of what a node holds. */
function serializeChildren(node: Node): string {
  return Array.from(containerOf(node).childNodes, serialize).join("");
}

/** The markup of a node. */
function serialize(node: Node): string {
  if (node instanceof Comment) return `<!--${node.data}-->`;
  if (!(node instanceof Element)) {
    const parent = node.parentNode;
    const text = node.nodeValue ?? "";
    const isRaw = parent instanceof HTMLElement && RAW_TEXT.test(parent.localName);
    return isRaw ? text : escape(text, /[&<>\xa0]/g);
  }
  const attributes: { name: string; value: string }[] = attributesOf(node);
  const is = isValues.get(node);
  if (is && !node.hasAttribute("is")) attributes.unshift({ name: "is", value: is });
  const pairs = attributes.map(({ name, value }) => ` ${name}="${escape(value, /[&<>"\xa0]/g)}"`);
  const start = `<${node.localName}${pairs.join("")}>`;
  if (node instanceof HTMLElement && VOID.test(node.localName)) return start;
  return `${start}${serializeChildren(node)}</${node.localName}>`;
}

export function patchMarkup(): void {
  patchWithReactions<Node>([Element, ShadowRoot], {
    get innerHTML(): string {
      return serializeChildren(this);
    },
    set innerHTML(markup: unknown) {
      replaceAll(containerOf(this), parseFor(this, markup));
    },
  });

  patchWithReactions([Element], {
    get outerHTML(): string {
      return serialize(this);
    },
    set outerHTML(markup: unknown) {
      const parent = this.parentNode;
      if (parent) splice(parent, parseFor(parent, markup), this.nextSibling, [this]);
    },
    insertAdjacentHTML(position: string, markup: string): void {
      const parent = /^(beforebegin|afterend)$/i.test(position) ? this.parentNode : this;
      if (!parent) {
        throw new DOMException("The element has no parent", "NoModificationAllowedError");
      }
      insertAdjacent(this, position, parseFor(parent, markup));
    },
  });

  const parseXml = keepParser();
  patchWithReactions([DOMParser], {
    parseFromString(markup: string, type: DOMParserSupportedType): Document {
      return type === "text/html" ? parseDocument(String(markup)) : parseXml(markup, type);
    },
  });

  const implementation = {
    createHTMLDocument(title?: string): Document {
      const page = parseDocument("");
      if (title !== undefined) page.title = title;
      return page;
    },
  };
  patch([Document], { implementation });
}
