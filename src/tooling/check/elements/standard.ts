// The tags, events and attributes that browsers know: npm's lists, and the names that they lack.
import { ariaAttributes } from "aria-attributes";
import { htmlElementAttributes } from "html-element-attributes";
import { htmlEventAttributes } from "html-event-attributes";
import { htmlTagNames } from "html-tag-names";
import { svgTagNames } from "svg-tag-names";

const words = (text: string): string[] => text.split(" ");

export const HTML_TAGS: ReadonlySet<string> = new Set([
  ...htmlTagNames,
  ...words("selectedcontent fencedframe geolocation model permission"),
]);

/** By their names in lower case. */
export const SVG_TAGS: ReadonlyMap<string, string> = new Map(
  svgTagNames.map((name) => [name.toLowerCase(), name]),
);

export const EVENTS: ReadonlySet<string> = new Set([
  ...htmlEventAttributes.map((name) => name.slice("on".length)),
  ...words("beforeinput command focusin focusout fullscreenchange selectionchange selectstart"),
  ...words("down up move over out enter leave cancel").map((end) => `pointer${end}`),
  ...words("start end move cancel").map((end) => `touch${end}`),
  ...words("start end iteration cancel").map((end) => `animation${end}`),
  ...words("start end run cancel").map((end) => `transition${end}`),
  ...words("start end update").map((end) => `composition${end}`),
]);

export const GLOBAL_ATTRIBUTES: ReadonlySet<string> = new Set([
  ...htmlElementAttributes["*"],
  ...ariaAttributes,
  ...words("part exportparts ref aria-description aria-braillelabel"),
]);

/** Those that any built-in element has. */
export const ALL_ATTRIBUTES: ReadonlySet<string> = new Set([
  ...Object.values(htmlElementAttributes).flat(),
  ...GLOBAL_ATTRIBUTES,
  ...words("property prefix content capture switch command commandfor closedby results"),
]);

export function attributesOf(tag: string): string[] {
  const own = Object.hasOwn(htmlElementAttributes, tag) ? htmlElementAttributes[tag] : [];
  return [...own, ...GLOBAL_ATTRIBUTES];
}
