import type { TemplateResult } from "lit-html";
import { definitions } from "../core/component/definition.ts";
import type { Class } from "../core/injection/token.ts";
import { renderingScope } from "../features/app/app.ts";
import { child, innerChild } from "./prop_values.ts";
import { createShape, type ElementTag, isFunctionTag, type JsxProps, type Shape } from "./shape.ts";
import { templateContent } from "./side_render.ts";

interface CachedShape {
  type: unknown;
  /** A function component has the shape of a fragment. */
  shape: Shape;
  /** For each binding, whether the component declares that prop. */
  declared: boolean[];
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
    cached = known[tag] = createCachedShape(type, props as JsxProps, hasSeveral);
  }
  const { shape, declared } = cached;
  if (shape.tag === undefined) {
    return shape.template([child((type as (props: object) => unknown)(props))]);
  }

  const values = shape.bindings.map(({ name, prepare }, at) => {
    const value = (props as JsxProps)[name];
    return declared[at] && isPlain(value) ? value : prepare(value);
  });
  if (shape.isTemplate) values.push(templateContent(innerChild(children)));
  for (let at = 0; at < shape.childCount; at++) {
    values.push(child(hasSeveral ? (children as unknown[])[at] : children));
  }
  return shape.template(values);
}

function createCachedShape(type: unknown, props: JsxProps, hasSeveral: boolean): CachedShape {
  const childCount = hasSeveral ? (props.children as unknown[]).length : +("children" in props);
  const shape = isFunctionTag(type)
    ? createShape(undefined, {}, 1, false)
    : createShape(type as ElementTag, props, childCount, false, true);
  const declared = definitions.get(type as Class)?.props;
  return { type, shape, declared: shape.bindings.map(({ name }) => !!declared?.has(name)) };
}

/** lit-html sets these only when they change, as JSX does. It would set an object each time. */
function isPlain(value: unknown): boolean {
  return typeof value === "string" || typeof value === "boolean" ||
    (typeof value === "number" && !Number.isNaN(value));
}
