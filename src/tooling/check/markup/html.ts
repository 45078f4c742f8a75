// Checks an `html` or `svg` template. Its values stay where they are, each inside a call that
// only takes what fits its binding, so they keep their scope and all that is known of them there.
import { lostBinding, scan } from "../../../core/template/scan.ts";
import { textOf } from "../../compiler/components.ts";
import type { Node } from "../../compiler/syntax.ts";
import { oneLine } from "../../project/errors.ts";
import { wrapped } from "../code/code.ts";
import { M } from "../code/prelude.ts";
import type { ElementChecks, Name } from "../elements/element.ts";
import { openElement } from "../elements/open_element.ts";
import type { Site } from "../elements/site.ts";
import { shown } from "../elements/values.ts";
import { CODES } from "../report.ts";
import { Excerpt } from "../sources/excerpt.ts";
import { mortiseName } from "../sources/origins.ts";
import type { Script } from "../sources/script.ts";
import { checkDirective, checkProps, listenerName, type Values } from "./directives.ts";
import {
  attributesIn,
  type Parser,
  readMarkup,
  startOf,
  startTagOf,
  tokenAt,
  writtenElements,
} from "./markup.ts";
import { repairsIn } from "./repairs.ts";

/** Noncharacters, which no text has, stand around the index of a binding inside a tag. */
const BINDING = /\ufdd0(\d+)\ufdd1/;
/** Values that can be shown whatever their types are. */
const SHOWABLE = /^(TaggedTemplateExpression|(Template|String|Numeric)Literal|JSX\w+)$/;

export function checkTemplate(
  node: Node,
  kind: "html" | "svg",
  values: Values,
  parser: Parser,
): void {
  const { site, script } = values;
  const { quasis, expressions } = node.quasi as { quasis: Node[]; expressions: Node[] };
  const strings = quasis.map(({ value }) => value.cooked ?? value.raw);
  const { places, lost } = scan(strings);
  const excerpt = new Excerpt();
  const offsets: number[] = [];
  for (const [index, quasi] of quasis.entries()) {
    excerpt.addLiteral(script, quasi);
    if (quasi.tail) break;
    offsets.push(excerpt.text.length);
    // Between tags lit-html puts a comment, which a table leaves in its place, as it does a space.
    const mark = places[index] ? `\ufdd0${index}\ufdd1` : " ";
    const gap = strings[index + 1].startsWith("/>") ? " " : "";
    excerpt.add(mark + gap, values.spotOf(expressions[index]));
  }
  const markup = readMarkup(excerpt, kind, parser);
  const isLost = (index: number): boolean =>
    lost.has(index) ||
    (!places[index] && !tokenAt(markup, offsets[index]) && /<\/?$/.test(strings[index]));
  const firstLost = expressions.findIndex((_, index) => isLost(index));
  if (firstLost >= 0) {
    const spot = values.spotOf(expressions[firstLost]);
    const message = oneLine(lostBinding(strings, firstLost).message);
    return void site.reports.push({ spot, code: CODES.markup, message });
  }
  site.reports.push(...repairsIn(markup));

  for (const [index, value] of expressions.entries()) {
    if (places[index] || tokenAt(markup, offsets[index]) || SHOWABLE.test(value.type)) continue;
    values.wrap(value, shown(values.spotOf(value)));
  }
  for (const element of writtenElements(markup)) {
    if (markup.ignored.has(startOf(element))) continue;
    const checks = openElement(startTagOf(element, markup), site);
    const attributes = attributesIn(element, markup);
    const type = attributes.find(({ name }) => name === "type")?.value;
    for (const { name: written, value, at, valueAt } of attributes) {
      const [, own] = written.split(BINDING);
      const name = { text: written.replace(/^[.?@]/, ""), written, spot: excerpt.spotOf(at) };
      const pieces = value.split(BINDING);
      const bound = pieces.filter((_, index) => index % 2).map((index) => expressions[+index]);
      if (own) checkDirective(expressions[+own], checks, type, values);
      else if (!bound.length) checkFixed(name, value, excerpt, valueAt, checks, site);
      else if (pieces.length === 3 && !pieces[0] && !pieces[2]) {
        checkWhole(name, bound[0], checks, values);
      } else checkPieces(name, bound, checks, values);
    }
  }
}

function checkFixed(
  name: Name,
  text: string,
  excerpt: Excerpt,
  valueAt: number,
  checks: ElementChecks,
  { reports }: Site,
): void {
  const { written, spot } = name;
  if (written === name.text) return checks.text(name, text, excerpt.spotOf(valueAt));
  const message = `${written} of <${checks.tag}> binds nothing; write ${written}=\${…}`;
  reports.push({ spot, code: written[0] === "@" ? CODES.listener : CODES.markup, message });
}

function checkWhole(name: Name, node: Node, checks: ElementChecks, values: Values): void {
  const { written } = name;
  const value = withoutLive(node, values.script);
  const spot = values.spotOf(value);
  const heard = listenerName(name, checks);
  const called = mortiseName(values.script, value.callee);
  if (called === "model" || called === "spread") {
    const message = `${called}() stands alone in a tag; take away ${written}=`;
    values.site.reports.push({ spot: name.spot, code: CODES.value, message });
  } else if (written[0] === ".") values.wrap(value, checks.property(name, spot));
  else if (written[0] === "?") values.wrap(value, checks.flag(name, spot));
  else if (written[0] === "@") values.wrap(value, checks.listener(name, spot));
  else if (/^ref$/i.test(written)) values.wrap(value, checks.ref(spot));
  else if (/^onbindprops$/i.test(written)) checkProps(value, checks, values);
  else if (heard) values.wrap(value, checks.listener(heard, spot, "handler"));
  else if (/^on/i.test(written) && !checks.hasAttribute(written)) {
    checks.eventName({ ...name, text: written.slice("on".length) });
  } else if (textOf(value) !== undefined) checks.text(name, textOf(value)!, spot);
  else values.wrap(value, checks.attribute(name, spot));
}

function checkPieces(name: Name, bound: Node[], checks: ElementChecks, values: Values): void {
  const { written, spot } = name;
  if (/^[@?]/.test(written)) {
    const message = `${written} of <${checks.tag}> takes one binding, with no text around it`;
    return void values.site.reports.push({ spot, code: CODES.markup, message });
  }
  if (written[0] === ".") {
    values.site.probes.push(wrapped(checks.property(name, spot), `${M}.string`));
  } else checks.attributeName(name);
  for (const value of bound) values.wrap(value, checks.piece(name, values.spotOf(value)));
}

/** A directive's type hides its value, but `live` passes that on as it is. */
function withoutLive(node: Node, script: Script): Node {
  const [inner] = mortiseName(script, node.callee) === "live" ? node.arguments : [];
  return inner && inner.type !== "SpreadElement" ? inner : node;
}
