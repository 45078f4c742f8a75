import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { rootStyleHtml } from "../page_parts.ts";
import { renderInSession } from "../render.ts";
import { type RenderOptions, Session } from "../session.ts";
import { isWholePage } from "../compile.ts";
import { loadParser } from "../parser.ts";
import { MAX_DEPTH } from "../write.ts";
import { attributeOf, findSpans } from "./spans.ts";
import { SpanWriter } from "./write_spans.ts";

/** In characters. It is the built server's limit for a body, and the tree takes many times that. */
const MAX_LENGTH = 10_000_000;
/** Those that the parser adds to any page: `<html>`, `<head>` and `<body>`. */
const IMPLIED = 3;

/** The tree that a browser builds from `html`, with each node's place in the text. */
async function parsePage(html: string): Promise<Tree.Document | Tree.DocumentFragment> {
  if (html.length > MAX_LENGTH) {
    throw new RangeError(
      `renderMarkup: the page has ${html.length} characters, and may have ${MAX_LENGTH} at most; ` +
        "render it in parts",
    );
  }
  const { defaultTreeAdapter, parse, parseFragment } = await loadParser();
  let depth = 0;
  let count = 0;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    // The parser looks through the open elements for many a tag, so it is stopped as it goes.
    onItemPush({ tagName, sourceCodeLocation }) {
      const where = (): string =>
        `<${tagName}>${sourceCodeLocation ? ` on line ${sourceCodeLocation.startLine}` : ""}`;
      if (++depth > MAX_DEPTH + IMPLIED) {
        throw new RangeError(
          `renderMarkup: elements may nest ${MAX_DEPTH} deep at most, and ${where()} is deeper; ` +
            "look for a missing end tag",
        );
      }
      // A formatting element that was left open is opened again in every block that follows.
      if (++count > html.length + IMPLIED) {
        throw new RangeError(
          `renderMarkup: the page makes more elements than it has characters; close ${where()}`,
        );
      }
    },
    onItemPop: () => void depth--,
  };
  // A browser drops a byte-order mark before it parses. A space keeps the offsets.
  const text = html.replace(/^\ufeff/, " ");
  const options = { treeAdapter, sourceCodeLocationInfo: true };
  return isWholePage(text) ? parse(text, options) : parseFragment(text, options);
}

function childrenOf(parent: Tree.ParentNode | undefined, tag: string): Tree.Element[] {
  return parent?.childNodes.filter((node): node is Tree.Element => node.nodeName === tag) ?? [];
}

/** A whole page's `<head>` or `<body>`. It has no location if its start tag is left out. */
function partOf(page: Tree.ParentNode, tag: string): Tree.Element | undefined {
  return childrenOf(childrenOf(page, "html")[0], tag)[0];
}

/**
 * Renders the Mortise elements in a page or a fragment that another server wrote, ready to hydrate.
 * The rest of the text stays as it is. Nothing in it is escaped or checked, so it must be trusted.
 *
 * @example
 * ```ts
 * import { Component, html } from "@mortise/core";
 * import { renderMarkup } from "@mortise/core/server";
 *
 * @Component({ selector: "note-box" })
 * class NoteBox {
 *   render() {
 *     return html`<aside><slot></slot></aside>`;
 *   }
 * }
 *
 * await renderMarkup("<h1>Tools</h1><note-box>Closed on Sundays</note-box>");
 * ```
 */
export async function renderMarkup(
  html: string,
  options: Omit<RenderOptions, "stream"> = {},
): Promise<string> {
  if (typeof html !== "string") {
    throw new TypeError(
      "renderMarkup takes a string of HTML; await a promise of one, and give a template to " +
        "renderToString",
    );
  }
  const page = await parsePage(html);
  const session = new Session(options);
  return await renderInSession((scope, out) => {
    const head = partOf(page, "head");
    for (const base of childrenOf(head, "base")) {
      session.exchange.setBase(attributeOf(base, "href"));
    }
    const body = partOf(page, "body")?.sourceCodeLocation;
    const bodyEnd = body?.endTag?.startOffset ?? html.length;
    const spans = findSpans(page, bodyEnd);
    if (!spans.some((span) => span.needsRender)) return out.write(html);

    // Nothing goes before a fragment, whose first node a framework expects to be its own.
    const headEnd = head?.sourceCodeLocation?.endTag?.startOffset ?? body?.startOffset ?? bodyEnd;
    const search = page.nodeName === "#document" ? session.search : undefined;
    const additions: [offset: number, html: () => string][] = [
      [headEnd, () => rootStyleHtml(session)],
      [bodyEnd, () => session.transfer.script(session.nonce, search)],
    ];
    const writer = new SpanWriter(html);
    let from = 0;
    for (const [offset, addition] of additions) {
      // The place may be inside a component, such as `<body is>`, and then it goes after that.
      const before = spans.filter(({ start }) => start >= from && start < offset);
      const to = Math.max(from, offset, before.at(-1)?.end ?? 0);
      writer.write(from, to, before, scope, out);
      out.defer(addition);
      from = to;
    }
    writer.write(from, html.length, spans.filter(({ start }) => start >= from), scope, out);
  }, session);
}
