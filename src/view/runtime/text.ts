import { getDirectiveClass, isPrimitive, isTemplateResult } from "lit-html/directive-helpers.js";
import { valueOf } from "../../core/reactivity/live_field.ts";
import { convert } from "../../core/template/convert.ts";

/** What a `{{ }}` between tags shows. A list of plain values is joined, as in an attribute. */
export function shown(value: unknown): unknown {
  return isPrimitive(value) ? value : convert(value, joinIfPlain);
}

function joinIfPlain(value: unknown): unknown {
  // A form and a select are iterable too.
  if (isPrimitive(value) || isMarkup(value) || !(Symbol.iterator in (value as object))) {
    return value;
  }
  const items = Array.from(value as Iterable<unknown>, (item) => joinIfPlain(valueOf(item)));
  return items.some((item) => Array.isArray(item) || isMarkup(item)) ? items : items.join();
}

function isMarkup(value: unknown): boolean {
  return isTemplateResult(value) || !!getDirectiveClass(value) || typeof value === "symbol" ||
    !!(value as Node | undefined)?.nodeType;
}
