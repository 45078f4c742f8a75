import { Signal } from "@preact/signals-core";
import { noChange, nothing } from "lit-html";
import type { Directive, DirectiveClass, PartInfo } from "lit-html/directive.js";
import { getDirectiveClass } from "lit-html/directive-helpers.js";

/** The arguments of a directive's result. */
export function argumentsOf(result: unknown): unknown[] {
  return (result as { values: unknown[] }).values;
}

/** Whether `value` comes from the directive `Class`, even if Mortise's `html` has wrapped that. */
export function isFrom(value: unknown, Class: abstract new (...args: never) => unknown): boolean {
  const Found = getDirectiveClass(value) as unknown as typeof Class | undefined;
  return Found === Class || Found?.prototype instanceof Class;
}

/** What a directive gives where there is no DOM. */
export function renderDirective(result: unknown, Class: DirectiveClass, part: PartInfo): unknown {
  const instance: Directive = new Class(part);
  return instance.render(...argumentsOf(result));
}

/** A binding's value, once signals and directives have had their say, or a result of `until`. */
export function resolve(value: unknown, part: PartInfo, until?: DirectiveClass): unknown {
  while (typeof value === "object" && value && !(until && isFrom(value, until))) {
    const Class = getDirectiveClass(value);
    if (Class) value = renderDirective(value, Class, part);
    else if (value instanceof Signal) value = value.value;
    else break;
  }
  return value === noChange ? nothing : value;
}
