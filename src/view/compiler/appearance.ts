/** All that a tag says of its classes, or of its style, becomes one binding. */
import { valueOf } from "../../core/reactivity/live_field.ts";
import { classMap } from "../../core/template/directives/class_map.ts";
import { inlineStyle } from "../../core/template/inline_style.ts";
import { cssValue } from "../directives/css_value.ts";
import type { Getter } from "./scope.ts";

/**
 * One of `class`, `[class]` and `[class.x]`, or the same for `style`. `key` is what follows the
 * dot.
 */
export type Contribution = [key: string, get: Getter];

/** `isShared` is for an element whose classes a component or a directive may change too. */
export function compileClasses(contributions: Contribution[], isShared: boolean): Getter {
  const getters = contributions.map(([name, get]): Getter<string> =>
    name ? (frame) => get(frame) ? name : "" : (frame) => classText(get(frame))
  );
  const text = getters.length === 1
    ? getters[0]
    : ((frame) => classText(getters.map((get) => get(frame)))) satisfies Getter;
  if (!isShared) return text;
  return (frame) =>
    classMap(Object.fromEntries(text(frame).match(/\S+/g)?.map((name) => [name, true]) ?? []));
}

function classText(value: unknown): string {
  if (!value || typeof value !== "object") return value ? String(value) : "";
  const names = Symbol.iterator in value
    ? Array.from(value as unknown[], classText)
    : Object.entries(value).map(([name, isOn]) => valueOf(isOn) ? name : "");
  return names.filter(Boolean).join(" ");
}

export function compileStyles(contributions: Contribution[]): Getter {
  // `[style.x]` beats `[style]`, in whichever order they are written.
  const layers = contributions.toSorted(([a], [b]) => +!!a - +!!b).map(([key, get]): Getter => {
    const [name, unit = ""] = key.split(".");
    if (!name) return get;
    return (frame) => {
      const value = get(frame);
      return { [name]: value || value === 0 ? value + unit : "" };
    };
  });
  return (frame) => inlineStyle(layers.map((get) => get(frame)), cssValue);
}
