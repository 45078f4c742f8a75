// JSX nests anything in anything, and the HTML parser repairs what it does not like. An element that it might
// move or drop goes into a template of its own, which the parser never sees inside its parent.
import { isRawText } from "../read/elements.ts";

/** The elements in which the parser takes nothing but certain children. */
const ONLY_HOLDS = new Map([
  ["table", /^(caption|colgroup|thead|tbody|tfoot)$/],
  ["colgroup", /^col$/],
  ["thead", /^tr$/],
  ["tbody", /^tr$/],
  ["tfoot", /^tr$/],
  ["tr", /^t[dh]$/],
  ["select", /^opt(ion|group)$/],
  ["optgroup", /^option$/],
  ["option", /^$/],
]);
const TABLE_PART = /^(caption|col|colgroup|thead|tbody|tfoot|tr|td|th)$/;
const ENDS_A_PARAGRAPH =
  /^(address|article|aside|blockquote|center|d[dlt]|details|dialog|dir|div|fieldset|figcaption|figure|footer|form|h[1-6r]|header|hgroup|li|main|menu|nav|[ou]l|p|pre|search|section|summary|table|xmp)$/;
const HEADING = /^h[1-6]$/;

/** Whether `tag` can be written inside these open elements, of which the last is its parent. */
export function mayNest(tag: string, open: readonly string[]): boolean {
  const parent = open.at(-1) ?? "";
  const allowed = ONLY_HOLDS.get(parent);
  if (allowed) return allowed.test(tag);
  // lit-html adds nodes to raw text, and a table's part decides how all after it is parsed.
  if (isRawText(tag) || isRawText(parent) || TABLE_PART.test(tag)) return false;
  if (ENDS_A_PARAGRAPH.test(tag) && open.includes("p")) return false;
  if (HEADING.test(tag)) return !HEADING.test(parent);
  if (/^(a|button|form)$/.test(tag)) return !open.includes(tag);
  if (/^r(b|p|t|tc)$/.test(tag)) return parent === "ruby";
  if (tag === "li") return open.findLast((one) => /^(li|[ou]l|menu)$/.test(one)) !== "li";
  if (/^d[dt]$/.test(tag)) return !/d[dt]/.test(open.findLast((one) => /^d[dlt]$/.test(one)) ?? "");
  return true;
}

/** Whether markup can carry this text. The parser changes these characters, or a server does. */
export function survivesParsing(text: string): boolean {
  return !/[\0\r\p{Surrogate}]/u.test(text);
}

/** Whether `text` can be written as markup inside `parent`. */
export function mayWriteText(text: string, parent = ""): boolean {
  if (isRawText(parent) || (ONLY_HOLDS.has(parent) && parent !== "option")) return false;
  return survivesParsing(text) && !(parent === "pre" && text.startsWith("\n"));
}
