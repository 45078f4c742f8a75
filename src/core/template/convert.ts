import { computed, Signal } from "@preact/signals-core";
import { nothing } from "lit-html";
import { getDirectiveClass } from "lit-html/directive-helpers.js";

/** Turns what JSX or a view was given into what `html` takes. */
export type Converter = (value: unknown) => unknown;

/** Converts a value, or each value of a signal. A directive speaks for itself. */
export function convert(value: unknown, converter: Converter): unknown {
  if (value instanceof Signal) return computed(() => convert(value.value, converter));
  return getDirectiveClass(value) ? value : converter(value === nothing ? undefined : value);
}
