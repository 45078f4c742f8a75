import { element } from "./element.ts";
import type { JSX } from "./namespace.ts";
import { type ElementTag, isFunctionTag, type JsxProps } from "./shape.ts";

/** Groups children without an element. `<>…</>` is short for it, but cannot have a `key`. */
export function Fragment(props: { children?: unknown }): JSX.Element {
  return element(undefined, undefined, props, false);
}

/** Makes a JSX element with one child at most. Compilers call it. */
export function jsx(type: JSX.ElementType, props: object, key?: unknown): JSX.Element {
  return jsxDEV(type, props, key, false);
}

/** Makes a JSX element with several children, each written out in the source. Compilers call it. */
export function jsxs(type: JSX.ElementType, props: object, key?: unknown): JSX.Element {
  return jsxDEV(type, props, key, true);
}

/** Makes a JSX element in a development build. Compilers call it. */
export function jsxDEV(
  type: JSX.ElementType,
  props: object,
  key?: unknown,
  hasSeveral = false,
): JSX.Element {
  key ??= (props as JsxProps).key ?? undefined;
  if (type === Fragment) return element(key, undefined, props as JsxProps, hasSeveral);
  if (isFunctionTag(type)) return element(key, undefined, { children: type(props) }, false, type);
  return element(key, type as ElementTag, numberDirectives(props as JsxProps), hasSeveral);
}

/** Gives each directive in a `use` list a name, and so a binding, of its own. */
function numberDirectives(props: JsxProps): JsxProps {
  if (!Array.isArray(props.use)) return props;
  const { use, ...others } = props;
  use.forEach((directive, index) => others[`use:${index}`] = directive);
  return others;
}
