// Writes an element's tags exactly as the page has them, except for what rendering has changed.
import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { VOID } from "../../core/template/html_elements.ts";
import { HTML_NAMESPACE } from "../compile.ts";
import { escapeHtml } from "../escape.ts";
import type { ElementSpan } from "./spans.ts";

function attributeHtml(name: string, value: string): string {
  return `${name}="${escapeHtml(value)}"`;
}

/** The start tag with `attributes`. New ones go first, where no unquoted value swallows them. */
export function startTagOf(
  html: string,
  span: ElementSpan,
  attributes: ReadonlyMap<string, string>,
): string {
  const { node, start, contentStart } = span;
  const places = node.sourceCodeLocation!.attrs;
  const added = new Map(attributes);
  const nameEnd = start + 1 + node.tagName.length;
  let rest = "";
  let at = nameEnd;
  for (const { name, value } of node.attrs) {
    const now = added.get(name);
    const place = places?.[name];
    added.delete(name);
    if (now === value || !place) continue;
    rest += html.slice(at, place.startOffset) + (now === undefined ? "" : attributeHtml(name, now));
    at = place.endOffset;
  }
  let tag = html.slice(start, nameEnd);
  for (const [name, value] of added) tag += ` ${attributeHtml(name, value)}`;
  return tag + rest + html.slice(at, contentStart);
}

/** The end tags that the page leaves out at the end of an element, which it needs to move. */
export function omittedEndTags(html: string, element: Tree.Element): string {
  let tags = "";
  let node: Tree.ChildNode | undefined = element;
  for (; node && "tagName" in node && isLeftOpen(html, node); node = node.childNodes.at(-1)) {
    tags = `</${node.tagName}>${tags}`;
  }
  return tags;
}

function isLeftOpen(html: string, node: Tree.Element): boolean {
  const { startTag, endTag } = node.sourceCodeLocation ?? {};
  if (endTag) return false;
  return node.namespaceURI === HTML_NAMESPACE
    ? !VOID.test(node.tagName)
    : html[startTag!.endOffset - 2] !== "/";
}
