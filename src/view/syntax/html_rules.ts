/** What a parser has to know of HTML to tell where an element ends. */

function tags(list: string): Set<string> {
  return new Set(list.split(" "));
}

/** What looks like a tag or a block inside these is text. */
export const RAW_TEXT = tags("script style textarea title");

const ENDS_PARAGRAPH = tags(
  "address article aside blockquote dd details dialog div dl dt fieldset figcaption figure " +
    "footer form h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre search section " +
    "summary table ul",
);

/** The start tags, the open elements that they end, and those that they do not look past. */
const IMPLIED_ENDS = [
  ["li", "li", "ul ol menu"],
  ["dt dd", "dt dd", "dl"],
  ["rt rp", "rt rp", "ruby"],
  ["option", "option", "select datalist"],
  ["optgroup", "option optgroup", "select"],
  ["td th", "td th", "tr"],
  ["tr", "tr td th caption colgroup", "tbody thead tfoot"],
  ["tbody thead tfoot colgroup", "tbody thead tfoot tr td th caption colgroup", "table"],
].map((row) => row.map(tags));
IMPLIED_ENDS.push([ENDS_PARAGRAPH, tags("p"), tags("button object foreignobject")]);

/**
 * How many of the `open` elements, outermost first, stay open when `tag` starts. A block has no
 * tag.
 */
export function depthBefore(tag: string, open: readonly { tag?: string }[]): number {
  let depth = open.length;
  for (const [starts, ends, limits] of IMPLIED_ENDS) {
    if (!starts.has(tag)) continue;
    for (let at = depth - 1, outer; (outer = open[at].tag); at--) {
      if (limits.has(outer) || outer === "table" || outer === "template") break;
      if (ends.has(outer)) depth = at;
    }
  }
  return depth;
}
