import type { DirectiveResult } from "lit-html/directive.js";
import { valueOf } from "../../core/reactivity/live_field.ts";
import { classMap } from "../../core/template/directives/class_map.ts";

/** The classes in a string, a list or an object of flags. */
export function classText(value: unknown): string {
  if (!value || typeof value !== "object") return value ? String(value) : "";
  const names = Symbol.iterator in value
    ? Array.from(value as unknown[], classText)
    : Object.entries(value).map(([name, isOn]) => valueOf(isOn) ? name : "");
  return names.filter(Boolean).join(" ");
}

/** Sets these classes, and leaves alone those that a component or a directive has set. */
export function sharedClasses(text: string): DirectiveResult {
  return classMap(Object.fromEntries(text.match(/\S+/g)?.map((name) => [name, true]) ?? []));
}

/** What `[style.name.unit]` adds to a style. */
export function styleProperty(value: unknown, name: string, unit = ""): Record<string, string> {
  return { [name]: value || value === 0 ? value + unit : "" };
}
