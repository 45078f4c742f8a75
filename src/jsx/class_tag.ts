import type { TemplateResult } from "lit-html";
import { definitions } from "../core/component/definition.ts";
import type { Class } from "../core/injection/token.ts";
import { runningView } from "../features/app/app.ts";
import { child } from "./child.ts";
import { jsxDEV } from "./jsx.ts";
import { withKey } from "./keys.ts";
import type { JSX } from "./namespace.ts";
import { createShape, type Props, type Shape } from "./shape.ts";

/** What one tag in the source remembers between renders. */
interface Site {
  type?: unknown;
  /** Absent if the tag has to take the run-time path. */
  shape?: Shape;
  /** For each binding, whether the component declares that prop. */
  declared?: boolean[];
}

/**
 * For a tag that may be a component class, whose name and props only running code can tell. It has
 * its place to itself and always the same props, so a class needs no more than a plain template.
 */
export function classTag(
  site: object,
  type: JSX.ElementType,
  props: object,
  hasSeveral: boolean,
  ...key: [] | [unknown]
): unknown {
  const template = templateFor(site, type as Class, props as Props, hasSeveral);
  if (!template) return jsxDEV(type, props, key[0], hasSeveral);
  return key.length ? withKey(template, key[0]) : template;
}

function templateFor(
  site: Site,
  type: Class,
  props: Props,
  hasSeveral: boolean,
): TemplateResult | undefined {
  // A class may have another tag in each shadow root.
  if (runningView.tagOf?.(type)) return;
  const { children } = props;
  if (site.type !== type) {
    const childCount = hasSeveral ? (children as unknown[]).length : +("children" in props);
    Object.assign(site, siteFor(type, props, childCount));
  }
  const { shape, declared } = site;
  if (!shape) return;
  const values = shape.bindings.map(({ name, prepare }, at) => {
    const value = props[name];
    return declared![at] && isPlain(value) ? value : prepare(value);
  });
  for (let at = 0; at < shape.childCount; at++) {
    values.push(child(hasSeveral ? (children as unknown[])[at] : children));
  }
  return shape.template(values);
}

function siteFor(type: Class, props: Props, childCount: number): Site {
  const definition = definitions.get(type);
  const shape = definition && createShape(type, props, childCount, false, true);
  // A list in `use`, and a second spelling of a name, need the late props.
  const fits = shape && !shape.isTemplate &&
    Object.keys(props).every((name) => name !== "use" && shape.names.has(name));
  if (!fits) return { type, shape: undefined };
  return { type, shape, declared: shape.bindings.map(({ name }) => definition!.props.has(name)) };
}

/** lit-html sets these only when they change, as JSX does. It would set an object each time. */
function isPlain(value: unknown): boolean {
  return typeof value === "string" || typeof value === "boolean" ||
    (typeof value === "number" && !Number.isNaN(value));
}
