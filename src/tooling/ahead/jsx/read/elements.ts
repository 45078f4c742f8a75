// Which tags can be written into a template: those for which the HTML parser makes the same element
// as JSX does.
import { htmlTagNames } from "html-tag-names";
import { svgTagNames } from "svg-tag-names";
import { OPAQUE, VOID } from "../../../../core/template/html_elements.ts";

/** The parser drops these, renames them, or reads what follows them by rules of their own. */
const ODD_HTML =
  /^(html|head|body|frame(set)?|script|noscript|template|math|image|plaintext|listing|nobr|isindex|keygen|param|basefont|bgsound|command|menuitem)$/;
const ODD_SVG = /^(script|iframe|font|textArea)$/;

const HTML_TAGS = new Set(htmlTagNames.filter((name) => !ODD_HTML.test(name)));
const SVG_TAGS = new Set(svgTagNames.filter((name) => !ODD_SVG.test(name)));

/** Whether a tag is one whose markup is sure to give that element, in this namespace. */
export function isKnownTag(tag: string, isInSvg: boolean): boolean {
  if (isInSvg) return SVG_TAGS.has(tag);
  return HTML_TAGS.has(tag) || /^[a-z][a-z\d._]*-[a-z\d._-]*$/.test(tag);
}

export function holdsSvg(tag: string, isInSvg: boolean): boolean {
  return (isInSvg || tag === "svg") && !/^(foreignObject|desc|title)$/.test(tag);
}

export function isVoid(tag: string, isInSvg: boolean): boolean {
  return !isInSvg && VOID.test(tag);
}

export function takesChildren(tag: string, isInSvg: boolean): boolean {
  return !isVoid(tag, isInSvg) && !OPAQUE.test(tag);
}

/** What such an element holds is text, with no tags and not always with entities. */
export function isRawText(tag: string): boolean {
  return /^(style|textarea|title)$/.test(tag);
}
