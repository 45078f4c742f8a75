// Checks `html` and `svg` templates, and the page. A template's values stay where they are, each
// inside a call that only takes what fits its binding. Moved to a statement of its own, a value would
// lose its scope, and all that the code around it has narrowed.
import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { classifyBinding } from "../../../core/template/binding_kinds.ts";
import { lostBinding, scan, type TemplateScan } from "../../../core/template/scan.ts";
import { type Node, targetOfCall, textOf } from "../../compiler/syntax.ts";
import { oneLine } from "../../project/errors.ts";
import { attributeOf, elementsIn } from "../../project/page.ts";
import { type Code, type Explain, wrapped } from "../code/code.ts";
import { M } from "../code/prelude.ts";
import type { CodeEdit } from "../code/rewrite.ts";
import type { ElementChecks, Name, Site } from "../elements/element.ts";
import { LibraryChecks } from "../elements/library_element.ts";
import { openElement } from "../elements/open_element.ts";
import { HTML_TAGS, SVG_TAGS } from "../elements/standard.ts";
import { shown } from "../elements/values.ts";
import { CODES, type File } from "../report.ts";
import { Excerpt } from "../sources/excerpt.ts";
import { argumentsTo, mortiseName } from "../sources/origins.ts";
import type { Script } from "../sources/script.ts";
import { checkDirective, checkProps, listenerName, type TemplateValues } from "./directives.ts";
import { attributesIn, type Parser, readMarkup, startOf, startTagOf, tokenAt } from "./markup.ts";
import { repairsIn } from "./repairs.ts";
import {
  type StaticText,
  staticTexts,
  type TemplateKind,
  templateKind,
  UNKNOWN_TAG,
} from "../sources/static_templates.ts";

/** Noncharacters, which no text has, stand around the index of a binding inside a tag. */
const BINDING = /\ufdd0(\d+)\ufdd1/;
const IN_TABLE = /<(table|caption|col|colgroup|t[dhr]|tbody|tfoot|thead)[\s>]/i;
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
  const wrapOrPass: typeof wrap = (node, [before, after]) =>
    wrap(node, [passingStatics(before), after]);
  const staticText = staticTexts(script);
  for (const { tag, quasi } of script.templates) {
    const kind = templateKind(script, tag);
    if (!kind) continue;
    const isShared = !classes.some(({ start, end }) => start < quasi.start && quasi.end < end);
    const values = {
      script,
      context: { ...context, isShared },
      spotOf,
      wrap: kind.isStatic ? wrapOrPass : wrap,
    };
    checkTemplate(
      readTemplate(quasi, values, kind.isStatic ? staticText : undefined),
      kind,
      values,
      parser,
    );
  }
  return edits;
}

/** The same checks, which now pass lit-html's static values: one is markup, and is never bound. */
function passingStatics(code: Code): Code {
  if (Array.isArray(code)) return code.map(passingStatics);
  if (typeof code !== "object" || !("argumentAt" in code)) return code;
  const explain: Explain = (fault) =>
    /\bStaticValue\b/.test(fault.message) ? undefined : code.explain(fault);
  return { ...code, explain };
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

/** A template as lit-html gets it. `offsets` tells where each binding is in the excerpt. */
interface Template extends TemplateScan {
  strings: string[];
  expressions: Node[];
  excerpt: Excerpt;
  offsets: number[];
}

function readTemplate(
  { quasis, expressions: all }: Node<"TemplateLiteral">,
  { script, spotOf }: TemplateValues,
  staticText?: StaticText,
): Template {
  const strings = [""];
  const texts = quasis.map(({ value }, index) => {
    const before = strings.pop() + (value.cooked ?? value.raw);
    const text = all[index] ? staticText?.(all[index], before) : "";
    strings.push(...text === undefined ? [before, ""] : [before + text]);
    return text;
  });
  const scanned = scan(strings);
  const excerpt = new Excerpt();
  const offsets: number[] = [];
  for (const [at, quasi] of quasis.entries()) {
    excerpt.addLiteral(script, quasi);
    if (quasi.tail) break;
    const index = offsets.length;
    if (texts[at] === undefined) offsets.push(excerpt.text.length);
    // Between tags lit-html puts a comment, which a table leaves in its place, as it does a space.
    const mark = scanned.places[index] ? `\ufdd0${index}\ufdd1` : " ";
    const gap = strings[index + 1]?.startsWith("/>") ? " " : "";
    excerpt.add(texts[at] ?? mark + gap, spotOf(all[at]));
  }
  const expressions = all.filter((_, at) => texts[at] === undefined);
  return { ...scanned, strings, expressions, excerpt, offsets };
}

function checkTemplate(
  { excerpt, strings, expressions, offsets, places, lost }: Template,
  { language, isStatic }: TemplateKind,
  values: TemplateValues,
  parser: Parser,
): void {
  const { context } = values;
  const markup = readMarkup(excerpt, language, parser);
  const isLost = (index: number): boolean =>
    lost.has(index) ||
    (!places[index] && !tokenAt(markup, offsets[index]) && /<\/?$/.test(strings[index]));
  const firstLost = expressions.findIndex((_, index) => isLost(index));
  // An unknown tag may be a table or a part of one, which would change all that the parser does.
  const isUnsure = excerpt.text.includes(UNKNOWN_TAG) && IN_TABLE.test(excerpt.text);
  if (firstLost >= 0 && !isUnsure) {
    const spot = values.spotOf(expressions[firstLost]);
    const message = oneLine(lostBinding(strings, firstLost).message);
    return void context.reports.push({ spot, code: CODES.markup, message });
  }
  const repairs = isUnsure ? [] : repairsIn(markup);
  context.reports.push(...repairs.filter(({ message }) => !message.includes(UNKNOWN_TAG)));

  for (const [index, value] of expressions.entries()) {
    if (places[index] || tokenAt(markup, offsets[index]) || SHOWABLE.test(value.type)) continue;
    values.wrap(value, shown(values.spotOf(value)));
  }
  for (const element of markup.written) {
    if (markup.ignored.has(startOf(element))) continue;
    const checks = isUnknown(element)
      ? new LibraryChecks("${…}", context, undefined)
      : openElement(startTagOf(element, markup), context);
    const attributes = attributesIn(element, markup);
    const type = attributes.find(({ name }) => name === "type")?.value;
    for (const { name: written, value, spot, valueSpot } of attributes) {
      const [, own] = written.split(BINDING);
      const name = { text: classifyBinding(checks.tag, written).name, written, spot };
      const pieces = value.split(BINDING);
      const bound = pieces.filter((_, index) => index % 2).map((index) => expressions[+index]);
      // A name that has a value in it is static, unless that stands alone and may be a directive.
      if (own && isStatic && (value || written.replace(BINDING, ""))) continue;
      if (own) checkDirective(expressions[+own], checks, type, values);
      else if (!bound.length && written === name.text) checks.text(name, value, valueSpot);
      else if (!bound.length) reportUnbound(name, checks, context);
      else if (pieces.length === 3 && !pieces[0] && !pieces[2]) {
        checkWhole(name, bound[0], checks, values);
      } else checkPieces(name, bound, checks, values);
    }
  }
}

/** Whether its name is not known, or it is one of SVG's in an element that may be an `<svg>`. */
function isUnknown({ tagName, parentNode }: Tree.Element): boolean {
  if (tagName.includes(UNKNOWN_TAG)) return true;
  const mayBeSvg = SVG_TAGS.has(tagName) && !HTML_TAGS.has(tagName);
  return mayBeSvg && !!parentNode && "tagName" in parentNode && isUnknown(parentNode);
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
