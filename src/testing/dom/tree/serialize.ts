// linkedom does not escape `&` in attributes, and leaves out the value of an empty one.
import { attributesOf } from "../base/links.ts";
import { isValues } from "../custom/definitions.ts";
import { containerOf } from "./create.ts";
import { RAW_TEXT } from "./parse.ts";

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
export function serializeChildren(node: Node): string {
  return Array.from(containerOf(node).childNodes, serialize).join("");
}

/** The markup of a node. */
export function serialize(node: Node): string {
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
