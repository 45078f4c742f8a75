// Every way between markup and nodes goes through the mended parser and serialiser.
import { attributesOf, elementsIn } from "../base/links.ts";
import { mend } from "../base/mend.ts";
import { mendWithReactions } from "../base/reactions.ts";
import { insertAdjacent } from "./children.ts";
import { containerOf } from "./create.ts";
import { build, keepParser, parseFragment, parseScratch } from "./parse.ts";
import { serialize, serializeChildren } from "./serialize.ts";
import { documentOf, replaceAll, splice } from "./splice.ts";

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

/** Mends `innerHTML` and its kin, and `DOMParser`. */
export function mendMarkup(): void {
  keepParser();

  mendWithReactions<Node>([Element, ShadowRoot], {
    get innerHTML(): string {
      return serializeChildren(this);
    },
    set innerHTML(markup: unknown) {
      replaceAll(containerOf(this), parseFor(this, markup));
    },
  });

  mendWithReactions([Element], {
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

  const parseXml = DOMParser.prototype.parseFromString;
  mendWithReactions([DOMParser], {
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
  mend([Document], { implementation });
}
