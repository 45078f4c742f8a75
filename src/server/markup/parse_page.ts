import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { isWholePage } from "../compile.ts";
import { loadParser } from "../parser.ts";
import { MAX_DEPTH } from "../write.ts";

/** In characters. It is the built server's limit for a body, and the tree takes many times that. */
const MAX_LENGTH = 10_000_000;
/** Those that the parser adds to any page: `<html>`, `<head>` and `<body>`. */
const IMPLIED = 3;

/** The tree that a browser builds from `html`, with each node's place in the text. */
export async function parsePage(html: string): Promise<Tree.Document | Tree.DocumentFragment> {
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
