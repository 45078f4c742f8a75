// Checks `html` and `svg` templates, and the page. A template's values stay where they are, each
// inside a call that only takes what fits its binding. Moved to a statement of its own, a value would
// lose its scope, and all that the code around it has narrowed.
import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { classifyBinding } from "../../../core/template/binding_kinds.ts";
import { lostBinding, scan } from "../../../core/template/scan.ts";
import { type Node, targetOfCall, textOf } from "../../compiler/syntax.ts";
import { oneLine } from "../../project/errors.ts";
import { attributeOf, elementsIn } from "../../project/page.ts";
import { type Code, wrapped } from "../code/code.ts";
import { M } from "../code/prelude.ts";
import type { CodeEdit } from "../code/rewrite.ts";
import type { ElementChecks, Name, Site } from "../elements/element.ts";
import { openElement } from "../elements/open_element.ts";
import { shown } from "../elements/values.ts";
import { CODES, type File } from "../report.ts";
import { Excerpt } from "../sources/excerpt.ts";
import { argumentsTo, mortiseName } from "../sources/origins.ts";
import type { Script } from "../sources/script.ts";
import { checkDirective, checkProps, listenerName, type TemplateValues } from "./directives.ts";
import { attributesIn, type Parser, readMarkup, startOf, startTagOf, tokenAt } from "./markup.ts";
import { repairsIn } from "./repairs.ts";

/** Noncharacters, which no text has, stand around the index of a binding inside a tag. */
const BINDING = /\ufdd0(\d+)\ufdd1/;
/** Values that can be shown whatever their types are. */
const SHOWABLE = /^(TaggedTemplateExpression|(Template|String|Numeric)Literal|JSX\w+)$/;

/** Gives the edits that put the checks into the script. */
export function checkTemplates(script: Script, context: Site, parser: Parser): CodeEdit[] {
  const edits: CodeEdit[] = [];
  const wrap: TemplateValues["wrap"] = ({ start, end, type }, [before, after]): void => {
    if (script.halfTyped.some((one) => one.start <= start && end <= one.end)) return;
    const group = (code: Code): Code => type === "SequenceExpression" ? code : "";
    // Where two start or end at one offset, the longer expression's goes outside.
    edits.push({ start, order: start - end, code: [before, group("(")] });
    edits.push({ start: end, order: end - start, code: [group(")"), after] });
  };
  const spotOf = ({ start }: Node) => ({ file: script, at: start });
  const classes = script.module!.components.flatMap((component) => component.class ?? []);
  for (const { tag, quasi } of script.templates) {
    const kind = mortiseName(script, tag);
    if (kind !== "html" && kind !== "svg") continue;
    const isShared = !classes.some(({ start, end }) => start < quasi.start && quasi.end < end);
    checkTemplate(quasi, kind, { script, context: { ...context, isShared }, wrap, spotOf }, parser);
  }
  return edits;
}

/** Checks the tags and the attributes of index.html. */
export function checkPage(file: File, context: Site, parser: Parser): void {
  const markup = readMarkup(new Excerpt().add(file.text, { file, at: 0 }), "page", parser);
  // What a template is for, and when it shows, only the script that uses it knows.
  const isInert = (element: Tree.Element): boolean =>
    element.tagName === "template" && !attributeOf(element, "shadowrootmode");
  const inert = new Set(markup.elements.filter(isInert).flatMap(elementsIn));
  context.reports.push(...repairsIn(markup));
  for (const element of markup.written) {
    if (inert.has(element) || markup.ignored.has(startOf(element))) continue;
    const checks = openElement(startTagOf(element, markup), context);
    for (const { name, value, spot, valueSpot } of attributesIn(element, markup)) {
      checks.text({ text: name, written: name, spot }, value, valueSpot);
    }
  }
}

function checkTemplate(
  { quasis, expressions }: Node<"TemplateLiteral">,
  kind: "html" | "svg",
  values: TemplateValues,
  parser: Parser,
): void {
  const { context, script } = values;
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
    return void context.reports.push({ spot, code: CODES.markup, message });
  }
  context.reports.push(...repairsIn(markup));

  for (const [index, value] of expressions.entries()) {
    if (places[index] || tokenAt(markup, offsets[index]) || SHOWABLE.test(value.type)) continue;
    values.wrap(value, shown(values.spotOf(value)));
  }
  for (const element of markup.written) {
    if (markup.ignored.has(startOf(element))) continue;
    const checks = openElement(startTagOf(element, markup), context);
    const attributes = attributesIn(element, markup);
    const type = attributes.find(({ name }) => name === "type")?.value;
    for (const { name: written, value, spot, valueSpot } of attributes) {
      const [, own] = written.split(BINDING);
      const name = { text: classifyBinding(checks.tag, written).name, written, spot };
      const pieces = value.split(BINDING);
      const bound = pieces.filter((_, index) => index % 2).map((index) => expressions[+index]);
      if (own) checkDirective(expressions[+own], checks, type, values);
      else if (!bound.length && written === name.text) checks.text(name, value, valueSpot);
      else if (!bound.length) reportUnbound(name, checks, context);
      else if (pieces.length === 3 && !pieces[0] && !pieces[2]) {
        checkWhole(name, bound[0], checks, values);
      } else checkPieces(name, bound, checks, values);
    }
  }
}

/** For a name with a binding's prefix, whose value is only text. */
function reportUnbound({ written, spot }: Name, checks: ElementChecks, { reports }: Site): void {
  const message = `${written} of <${checks.tag}> binds nothing; write ${written}=\${…}`;
  const isListener = classifyBinding(checks.tag, written).kind === "listener";
  reports.push({ spot, code: isListener ? CODES.listener : CODES.markup, message });
}

function checkWhole(name: Name, node: Node, checks: ElementChecks, values: TemplateValues): void {
  const { written } = name;
  const { kind } = classifyBinding(checks.tag, written);
  // A directive's type hides its value, but `live` passes that on as it is.
  const [inner] = argumentsTo("live", values.script, node) ?? [];
  const value = inner && inner.type !== "SpreadElement" ? inner : node;
  const spot = values.spotOf(value);
  const event = listenerName(name, checks);
  const called = mortiseName(values.script, targetOfCall(value));
  if (called === "model" || called === "spread") {
    const message = `${called}() stands alone in a tag; take away ${written}=`;
    values.context.reports.push({ spot: name.spot, code: CODES.value, message });
  } else if (kind === "property") values.wrap(value, checks.property(name, spot));
  else if (kind === "boolean") values.wrap(value, checks.flag(name, spot));
  else if (kind === "listener") values.wrap(value, checks.listener(name, spot));
  else if (kind === "ref") values.wrap(value, checks.ref(spot));
  else if (kind === "props") checkProps(value, checks, values);
  else if (event) values.wrap(value, checks.listener(event, spot, "handler"));
  else if (kind === "handler" && !checks.hasAttribute(written)) {
    checks.eventName({ ...name, text: written.slice("on".length) });
  } else if (textOf(value) !== undefined) checks.text(name, textOf(value)!, spot);
  else values.wrap(value, checks.attribute(name, spot));
}

function checkPieces(
  name: Name,
  bound: Node[],
  checks: ElementChecks,
  values: TemplateValues,
): void {
  const { written, spot } = name;
  const { kind } = classifyBinding(checks.tag, written);
  if (kind === "listener" || kind === "boolean") {
    const message = `${written} of <${checks.tag}> takes one binding, with no text around it`;
    return void values.context.reports.push({ spot, code: CODES.markup, message });
  }
  if (kind === "property") {
    values.context.probes.push(wrapped(checks.property(name, spot), `${M}.string`));
  } else checks.attributeName(name);
  for (const value of bound) values.wrap(value, checks.piece(name, values.spotOf(value)));
}
