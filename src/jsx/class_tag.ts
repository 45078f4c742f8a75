import type { TemplateResult } from "lit-html";
import { definitions } from "../core/component/definition.ts";
import type { Class } from "../core/injection/token.ts";
import { runningView } from "../features/app/app.ts";
import { child, innerChild } from "./child.ts";
import { isFunctionTag } from "./function_tag.ts";
import { createShape, type Props, type Shape, type Tag } from "./shape.ts";
import { templateContent } from "./template_content.ts";

interface Fixed {
  type: unknown;
  /** A function has that of a fragment. */
  shape: Shape;
  /** For each binding, whether the component declares that prop. */
  declared: boolean[];
}

/**
 * For a class or an import as a tag, of which only running code can tell the name and the props. It
 * has its place to itself and always the same props, so it needs no more than a plain template.
 *
 * `site` is an object in which this one tag of the source keeps its templates.
 */
export function classTag(
  site: object,
  type: unknown,
  props: object,
  hasSeveral: boolean,
): TemplateResult {
  const { children } = props as Props;
  // A class may have another tag in each shadow root.
  const tag = runningView.tagOf?.(type) ?? "";
  const known = site as Record<string, Fixed | undefined>;
  let fixed = known[tag];
  if (!fixed || fixed.type !== type) fixed = known[tag] = fix(type, props as Props, hasSeveral);
  const { shape, declared } = fixed;
  if (shape.tag === undefined) {
    return shape.template([child((type as (props: object) => unknown)(props))]);
  }

  const values = shape.bindings.map(({ name, prepare }, at) => {
    const value = (props as Props)[name];
    return declared[at] && isPlain(value) ? value : prepare(value);
  });
  if (shape.isTemplate) values.push(templateContent(innerChild(children)));
  for (let at = 0; at < shape.childCount; at++) {
    values.push(child(hasSeveral ? (children as unknown[])[at] : children));
  }
  return shape.template(values);
}

function fix(type: unknown, props: Props, hasSeveral: boolean): Fixed {
  const childCount = hasSeveral ? (props.children as unknown[]).length : +("children" in props);
  const shape = isFunctionTag(type)
    ? createShape(undefined, {}, 1, false)
    : createShape(type as Tag, props, childCount, false, true);
  const declared = definitions.get(type as Class)?.props;
  return { type, shape, declared: shape.bindings.map(({ name }) => !!declared?.has(name)) };
}

/** lit-html sets these only when they change, as JSX does. It would set an object each time. */
function isPlain(value: unknown): boolean {
  return typeof value === "string" || typeof value === "boolean" ||
    (typeof value === "number" && !Number.isNaN(value));
}
