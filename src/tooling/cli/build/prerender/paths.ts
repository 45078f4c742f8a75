import { Buffer } from "node:buffer";
import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { decodePath } from "../../../project/decode.ts";
import { attributeOf } from "../../../project/markup.ts";

/** Names that would leave their folder, or that some file system refuses. */
const UNSAFE = /^$|[\p{Cc}<>:"/\\|?*]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu;

/** The paths of the site that a page's links lead to, without query or fragment. */
export function linksIn(elements: Tree.Element[], from: URL, base: string): string[] {
  return elements.flatMap((element) => {
    const href = /^a(rea)?$/.test(element.tagName) ? attributeOf(element, "href") : undefined;
    const isForBrowser = attributeOf(element, "download") !== undefined ||
      /\bexternal\b/i.test(attributeOf(element, "rel") ?? "");
    return href === undefined || isForBrowser ? [] : pathIn(href, from, base) ?? [];
  });
}

/** The path that `href` leads to, if that is in the site. */
export function pathIn(href: string, from: URL, base: string): string | undefined {
  if (!URL.canParse(href, from.href)) return;
  const { origin, pathname } = new URL(href, from);
  return origin === from.origin && `${pathname}/`.startsWith(base) ? pathname : undefined;
}

/** The place in dist/ that a host looks in for `path`, unless no folder can have that name. */
export function folderOf(path: string, base: string): string | undefined {
  const rest = path.slice(base.length);
  if (!rest) return "";
  const names = rest.replace(/\/$/, "").split("/").map(decodePath);
  const isSafe = (name = ""): boolean => !UNSAFE.test(name) && Buffer.byteLength(name) < 256;
  return names.every(isSafe) ? names.join("/") : undefined;
}
