import type { TemplateResult } from "lit-html";
import { renderingScope } from "../features/app/app.ts";
import { child, innerChild } from "./prop_values.ts";
import { createShape, type ElementTag, isFunctionTag, type JsxProps, type Shape } from "./shape.ts";
import { templateContent } from "./side_render.ts";

interface CachedShape {
  type: unknown;
  /** A function component has the shape of a fragment. */
  shape: Shape;
}

/**
 * What a build writes for a class or an import as a tag, whose name and props only running code can tell.
 * The build has seen that no other JSX takes its place, so a plain template is enough.
 *
 * `cache` is an object in which this one tag of the source keeps its templates.
 */
export function classTag(
  cache: object,
  type: unknown,
  props: object,
  hasSeveral: boolean,
): TemplateResult {
  const { children } = props as JsxProps;
  // A class may have another tag in each shadow root.
  const tag = renderingScope.tagOf?.(type) ?? "";
  const known = cache as Record<string, CachedShape | undefined>;
  let cached = known[tag];
  if (!cached || cached.type !== type) {
    const childCount = hasSeveral ? (children as unknown[]).length : +("children" in props);
    const shape = isFunctionTag(type)
      ? createShape(undefined, {}, 1, false)
      : createShape(type as ElementTag, props as JsxProps, childCount, false, true);
    cached = known[tag] = { type, shape };
  }
  const { shape } = cached;
  if (shape.tag === undefined) {
    return shape.template([child((type as (props: object) => unknown)(props))]);
  }

  const values = shape.bindings.map(({ name, prepare, isDeclared }) => {
    const value = (props as JsxProps)[name];
    return isDeclared && isPlain(value) ? value : prepare(value);
  });
  if (shape.isTemplate) values.push(templateContent(innerChild(children)));
  for (let at = 0; at < shape.childCount; at++) {
    values.push(child(hasSeveral ? (children as unknown[])[at] : children));
  }
  return shape.template(values);
}

/** lit-html sets these only when they change, as JSX does. It would set an object each time. */
function isPlain(value: unknown): boolean {
  return typeof value === "string" || typeof value === "boolean" ||
    (typeof value === "number" && !Number.isNaN(value));
}
