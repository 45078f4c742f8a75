// The compiler has no HTML parser, so its rules are held against one.
import assert from "node:assert/strict";
import { htmlTagNames } from "html-tag-names";
import { parseFragment } from "parse5";
import { svgTagNames } from "svg-tag-names";
import {
  holdsSvg,
  isKnownTag,
  isVoid,
  takesChildren,
} from "../../../../src/tooling/ahead/jsx/read/elements.ts";
import { mayNest } from "../../../../src/tooling/ahead/jsx/write/nesting.ts";

const TAGS = [...new Set([...htmlTagNames, ...svgTagNames, "x-y"])];
/** The tags that decide how those inside them are parsed. */
const MODES = `a b button caption colgroup datalist dd desc div dl foreignObject form h1 li object
  optgroup option p rt ruby select span svg table tbody td tr ul`.split(/\s+/);

/** Each way to put one of `tags` inside a path that the compiler would write as one template. */
function extend(paths, tags) {
  return paths.flatMap(({ open, isInSvg, start, end }) =>
    tags.filter((tag) => isKnownTag(tag, isInSvg) && (!open.length || mayNest(tag, open)))
      .map((tag) => ({
        open: [...open, tag],
        isInSvg: holdsSvg(tag, isInSvg),
        isLeaf: !takesChildren(tag, isInSvg),
        start: `${start}<${tag}>`,
        // A comment stands for a binding, which has to stay behind the element.
        end: `${isVoid(tag, isInSvg) ? "" : `</${tag}>`}<!---->${end}`,
      }))
  );
}

function outline({ childNodes }) {
  return childNodes.map((node) => node.tagName ? `${node.tagName}(${outline(node)})` : "_").join(
    "",
  );
}

Deno.test("the parser repairs nothing that the compiler writes as one template", () => {
  const inner = (paths) => paths.filter(({ isLeaf }) => !isLeaf);
  const root = [{ open: [], isInSvg: false, start: "", end: "" }];
  const twoDeep = inner(extend(extend(root, MODES), MODES));
  const paths = [
    ...extend(inner(extend(root, TAGS)), TAGS),
    ...extend(twoDeep, TAGS),
    ...extend(inner(extend(twoDeep, MODES)), MODES).filter((_, at) => at % 7 === 0),
  ];
  assert.ok(paths.length > 50_000);
  const repaired = paths.filter(({ open, start, end }) =>
    outline(parseFragment(start + end)).toLowerCase() !==
      open.reduceRight((text, tag) => `${tag}(${text})_`, "").toLowerCase()
  );
  assert.deepEqual(repaired.slice(0, 20).map(({ start }) => start), []);
});
