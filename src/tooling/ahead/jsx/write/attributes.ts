// Writes an element's props as a person would in `html`, wherever that means the same.
import {
  attributeFor,
  classifyBinding,
  isCustomElement,
} from "../../../../core/template/binding_kinds.ts";
import { isScriptUrl } from "../../../../core/template/sinks.ts";
import { NAME, type PropKind, propKindOf } from "../../../../jsx/prop_kinds.ts";
import { bare, is } from "../../../compiler/syntax.ts";
import type { Names } from "../read/names.ts";
import { constantOf, type Prop, type Value } from "../read/tree.ts";
import { survivesParsing } from "./nesting.ts";

/** Fixed markup, or a binding whose value may have to go through a function of `/jsx/compiled`. */
export type Attribute =
  | { name: string; text: string }
  | { source: string; value: Value; helper?: string };

/** Events that every engine has a handler for. For any other, `html` has to ask the element. */
const NATIVE_EVENT =
  /^(dblclick|contextmenu|focus(in|out)|key(down|up|press)|mouse(down|up|move|over|out|enter|leave)|pointer(down|up|move|over|out|enter|leave|cancel)|touch(start|end|move|cancel)|drag(start|end|over|enter|leave)|(animation|transition|composition)(start|end))$/;
/** The parser gives some of SVG's names another letter case or a namespace, but none of these. */
const PLAIN_IN_SVG =
  /^([a-z\d]+(-[a-z\d]+)+|[a-z][a-z\d]?|class|fill|stroke|width|height|points|transform|opacity|offset|role|href|viewBox|preserveAspectRatio)$/;
/** A control fits its value to these, so the run-time path binds the value after them. */
const FITS_VALUE = /^((type|min|max|step|multiple)=)?$/i;

/** Gives nothing if some prop needs the run-time path. */
export function attributesOf(
  tag: string,
  props: Prop[],
  isSvg: boolean,
  names: Names,
): Attribute[] | undefined {
  // `spread` looks at the other names of its tag, so these must stay as the run-time path has them.
  const keepsNames = props.some(({ name }) => name === "use");
  const attributes: Attribute[] = [];
  const taken = new Set<string>();
  for (const { name, value } of props) {
    const [kind, source] = propKindOf(name, tag, isCustomElement(tag), false);
    if (name === "is" || !NAME.test(name)) return;
    const isFunction = typeof value === "object" && !!names.functionOf(value);
    const event = isFunction && (!keepsNames || kind === "exactEvent") &&
      eventOf(tag, name, kind, source);
    for (const spelling of event ? [source, `@${event}=`] : [source]) {
      if (taken.has(spelling.toLowerCase())) return;
      taken.add(spelling.toLowerCase());
    }
    if (event) attributes.push({ source: `@${event}=`, value });
    else if (kind === "exactEvent" || kind === "customHandler") return;
    else if (kind === "use") {
      if (!isElementDirective(value, names)) return;
      attributes.push({ source, value });
    } else {
      const text = fixedText(kind, value);
      const bareName = source.slice(0, -1);
      if (text === null && !keepsNames) continue;
      if (typeof text === "string" && mayBeFixed(tag, bareName, text, isSvg)) {
        attributes.push({ name: bareName, text });
      } else attributes.push({ source, value, helper: isReady(kind, value) ? undefined : kind });
    }
  }
  const sources = attributes.flatMap((one) => "source" in one ? one.source : []);
  const afterValue = sources.includes(".value=") ? sources.slice(sources.indexOf(".value=")) : [];
  return afterValue.some((source) => FITS_VALUE.test(source)) ? undefined : attributes;
}

/** Whether a tag that is only known at run time is sure to have one binding for each prop. */
export function fitOneTemplate(props: Prop[], names: Names): boolean {
  const spellings = new Set(props.map(({ name }) => attributeFor(name).toLowerCase()));
  return spellings.size === props.length &&
    props.every(({ name, value }) =>
      name === "use" ? isElementDirective(value, names) : name !== "is" && NAME.test(name)
    );
}

/** The event that a function in this prop hears, if the name alone tells. */
function eventOf(tag: string, name: string, kind: PropKind, source: string): string | undefined {
  if (kind === "exactEvent") return /^on:([\w-]+)$/.exec(name)?.[1];
  const written = source.slice(0, -1);
  if (kind !== "attribute" || classifyBinding(tag, written).kind !== "handler") return;
  const type = /^on([\w-]+)$/.exec(written)?.[1];
  if (!type) return;
  const lower = type.toLowerCase();
  return type === lower || NATIVE_EVENT.test(lower) ? lower : undefined;
}

/** Any other call may give a list of directives, each of which needs a binding. */
function isElementDirective(value: Value, names: Names): boolean {
  const call = typeof value === "object" ? bare(value) : undefined;
  return call?.type === "CallExpression" &&
    /^(model|spread|withContext)$/.test(names.fromMortise(call.callee) ?? "");
}

/** The text of an attribute that never changes, or `null` if it is never there. */
function fixedText(kind: PropKind, value: Value): string | null | undefined {
  const constant = constantOf(value);
  if (kind === "optionValue" && typeof constant === "string") return constant;
  if (constant === undefined || (kind !== "attribute" && kind !== "spelled")) return;
  if (constant === null) return null;
  if (kind === "spelled" || typeof constant !== "boolean") return String(constant);
  return constant ? "" : null;
}

/** `html` applies no rule to its own markup, so a special attribute or a refused value has to be bound. */
function mayBeFixed(tag: string, name: string, text: string, isSvg: boolean): boolean {
  const { kind, sink } = classifyBinding(tag, name);
  const isRefused = sink && (!sink.endsWith("URL") || isScriptUrl(text, sink, tag, name));
  return kind === "attribute" && !isRefused && !/^(style|is)$/i.test(name) &&
    survivesParsing(text) && (!isSvg || PLAIN_IN_SVG.test(name));
}

/** Whether the value is sure to be what its helper would give. */
function isReady(kind: PropKind, value: Value): boolean {
  return (kind === "attribute" || kind === "spelled") && isText(value);
}

/** Whether a value is sure to be a string or a number. */
export function isText(value: Value): boolean {
  if (typeof value !== "object") return value !== true;
  const node = bare(value);
  if (node.type === "ConditionalExpression") {
    return isText(node.consequent) && isText(node.alternate);
  }
  return is(node, "StringLiteral", "NumericLiteral", "TemplateLiteral") ||
    node.type === "BinaryExpression" && /^[-+*/%]$/.test(node.operator);
}
