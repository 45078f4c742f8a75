// JSX is rendered as `html` templates, so that it gets their guards, server rendering and hydration. A
// shape is the template of one element with certain prop names, written on first use and then shared.
import type { TemplateResult } from "lit-html";
import { renderingScope, tagOf } from "../features/app/app.ts";
import { definitionOf } from "../core/component/definition.ts";
import type { Class } from "../core/injection/token.ts";
import { isCustomElement } from "../core/template/binding_kinds.ts";
import { html, svg } from "../core/template/html.ts";
import { OPAQUE, VOID } from "../core/template/html_elements.ts";
import { asSource } from "../core/template/source.ts";
import { NAME } from "./prop_kinds.ts";
import { bindingFor, type PropBinding } from "./prop_values.ts";

/** An element's name or a component class. A fragment has none. */
export type ElementTag = string | Class | undefined;

export type JsxProps = Record<string, unknown>;

/** The template for a tag with certain props and a certain number of children. */
export interface Shape {
  tag: ElementTag;
  /** The `is` prop. It has to be in the markup, since it decides how the element is made. */
  is: unknown;
  isSvg: boolean;
  isTemplate: boolean;
  bindings: PropBinding[];
  /** The props that the template provides for. */
  names: Set<string>;
  childCount: number;
  /** Takes the bindings' values, the late props, a `<template>`'s content, and the children. */
  template(values: unknown[]): TemplateResult;
}

/** Data can make up any number of shapes. An element holds its own, so forgetting them is safe. */
const MAX_SHAPES = 2000;
const NOT_BOUND = ["children", "key", "is"];

const shapes = new Map<ElementTag, Map<string, Shape>>();
let shapeCount = 0;

export function shapeOf(
  tag: ElementTag,
  props: JsxProps,
  childCount: number,
  isSvg: boolean,
): Shape {
  let id = isSvg ? `svg${childCount}` : `${childCount}`;
  for (const name in props) id += ` ${name}`;
  if (props.is) id += `=${props.is}`;
  // A class may have another tag in each shadow root.
  id += renderingScope.tagOf?.(tag) ?? "";
  let shape = shapes.get(tag)?.get(id);
  if (shape && shape.is === props.is) return shape;
  shape = createShape(tag, props, childCount, isSvg);
  if (++shapeCount % MAX_SHAPES === 0) shapes.clear();
  shapes.set(tag, (shapes.get(tag) ?? new Map()).set(id, shape));
  return shape;
}

/** With `isFixed` no other prop can come later, and the template has no binding for that. */
export function createShape(
  tag: ElementTag,
  props: JsxProps,
  childCount: number,
  isSvg: boolean,
  isFixed = false,
): Shape {
  const definition = typeof tag === "function" ? definitionOf(tag) : undefined;
  const ownName = definition
    ? renderingScope.tagOf?.(tag) ?? tagOf(tag as Class)
    : tag as string | undefined;
  const localName = definition?.extends ?? ownName;
  const isTemplate = !isSvg && localName === "template";
  const bindings: PropBinding[] = [];
  let strings = [""];
  let end = "";

  if (localName === "math") {
    throw new TypeError("JSX cannot make MathML; write the whole <math> in one html template");
  }
  if (localName !== undefined) {
    const is = definition?.extends ? ownName : props.is && String(props.is);
    if (!definition) assertName(localName, localName);
    if (!definition && is) assertName(localName, is as string);
    const taken = new Map<string, PropBinding>();
    for (const name in props) {
      if (NOT_BOUND.includes(name)) continue;
      // An event's name is kept out of the markup.
      if (!name.startsWith("on:")) assertName(localName, name);
      const isCustom = isCustomElement(localName, !!is);
      const binding = bindingFor(name, localName, isCustom, !!definition?.props.has(name));
      // The parser would drop a second spelling of a name, and every later value would then land
      // in its neighbour's binding. So the two share one.
      const first = binding.source && taken.get(binding.source.toLowerCase());
      if (first) {
        (first.others ??= []).push(name);
        continue;
      }
      taken.set(binding.source.toLowerCase(), binding);
      bindings.push(binding);
    }
    // A control fits its value to its `type`, `min` and `max`, so those must be there first.
    bindings.sort((a, b) => +(a.source === ".value=") - +(b.source === ".value="));
    strings = bindings.map(({ source }) => ` ${source}`);
    // A Boolean attribute that is never set is the cheapest way to hand a directive the element.
    if (!isFixed) strings.push(" ?jsx-late=");
    if (isTemplate) strings.push(" ?jsx-content=");
    strings.push(">");
    strings[0] = `<${localName}${is ? ` is="${is}"` : ""}${strings[0]}`;
    if (isSvg || !VOID.test(localName)) end = `</${localName}>`;
    if (!end || isTemplate || OPAQUE.test(localName)) childCount = 0;
  }
  for (let at = 0; at < childCount; at++) strings.push("");
  strings[strings.length - 1] += end;

  const source = asSource(strings);
  const literal = isSvg ? svg : html;
  return {
    tag,
    is: props.is,
    isSvg,
    isTemplate,
    bindings,
    names: new Set([
      ...NOT_BOUND,
      ...bindings.flatMap(({ name, others = [] }) => [name, ...others]),
    ]),
    childCount,
    template: (values) => literal(source, ...values),
  };
}

function assertName(tag: string, name: string): void {
  if (NAME.test(name)) return;
  throw new TypeError(
    `<${tag}>: "${name}" cannot be a name in JSX; ` +
      `start with a letter, and go on with letters, digits and _ : . -`,
  );
}

/** Whether a tag is a function to call, and not a name or a class. It throws for anything else. */
export function isFunctionTag(type: unknown): type is (props: object) => unknown {
  if (typeof type === "string") return false;
  if (typeof type !== "function") {
    throw new TypeError(
      `A JSX tag must be a name, a function or a component class, not ${String(type)}; ` +
        `check its import`,
    );
  }
  // Of all functions, only a class has a prototype that cannot be replaced.
  return Object.getOwnPropertyDescriptor(type, "prototype")?.writable !== false;
}
