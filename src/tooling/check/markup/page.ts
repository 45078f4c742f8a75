import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { attributeOf, elementsIn } from "../../project/markup.ts";
import { openElement } from "../elements/open_element.ts";
import type { Site } from "../elements/site.ts";
import type { File } from "../report.ts";
import { Excerpt } from "../sources/excerpt.ts";
import {
  attributesIn,
  type Parser,
  readMarkup,
  startOf,
  startTagOf,
  writtenElements,
} from "./markup.ts";
import { repairsIn } from "./repairs.ts";

/** Checks the tags and the attributes of index.html. */
export function checkPage(file: File, site: Site, parser: Parser): void {
  const markup = readMarkup(new Excerpt().add(file.text, { file, at: 0 }), "page", parser);
  // What a template is for, and when it shows, only the script that uses it knows.
  const isInert = (element: Tree.Element): boolean =>
    element.tagName === "template" && !attributeOf(element, "shadowrootmode");
  const inert = new Set(markup.elements.filter(isInert).flatMap(elementsIn));
  site.reports.push(...repairsIn(markup));
  for (const element of writtenElements(markup)) {
    if (inert.has(element) || markup.ignored.has(startOf(element))) continue;
    const checks = openElement(startTagOf(element, markup), site);
    for (const { name, value, at, valueAt } of attributesIn(element, markup)) {
      checks.text({ text: name, written: name, spot: { file, at } }, value, { file, at: valueAt });
    }
  }
}
