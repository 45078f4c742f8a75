import { Signal } from "@preact/signals-core";
import type { TemplateResult } from "lit-html";
import { resultOf } from "./direct/lit_internals.ts";
import { keyedList } from "./keyed_items.ts";
import { makePlan, type Plan } from "./plan.ts";
import { isRich } from "./rules.ts";
import { followSignal } from "./signal_binding.ts";

const plans = new WeakMap<TemplateStringsArray, Plan>();

/**
 * For what stands between tags: gives lit-html a directive in place of a signal, in a list too, and in
 * place of a list whose items have keys.
 */
export function unwrapSignal(value: unknown): unknown {
  if (value instanceof Signal) return followSignal(value);
  if (!Array.isArray(value)) return value;
  return keyedList(value) ?? (value.some(needsDirective) ? value.map(unwrapSignal) : value);
}

function needsDirective(value: unknown): boolean {
  return value instanceof Signal || Array.isArray(value);
}

function prepare<T extends 1 | 2>(
  type: T,
  source: TemplateStringsArray,
  values: unknown[],
): TemplateResult<T> {
  const { strings, places, slots } = plans.get(source) ??
    plans.set(source, makePlan(source)).get(source)!;
  for (let index = 0; index < values.length; index++) {
    let value = values[index];
    // Inside a tag a list is a value of its own, whatever it holds.
    if (typeof value === "object" && (!places[index] || value instanceof Signal)) {
      value = unwrapSignal(value);
    }
    const slot = slots[index];
    values[index] = slot && (slot.isActive ||= isRich(value)) ? slot.wrap(value) : value;
  }
  return resultOf(type, strings, values);
}

/**
 * A lit-html template that also binds signals, `onclick=`, `ref=`, `onbindprops=` and objects as
 * props, and that refuses data where a browser would take it for markup, a handler or a `javascript:` URL.
 *
 * @example
 * ```ts
 * import { html, signal } from "@mortise/core";
 *
 * const count = signal(0);
 * const view = html`<button @click=${() => count.value++}>${count}</button>`;
 * ```
 */
export function html(strings: TemplateStringsArray, ...values: unknown[]): TemplateResult<1> {
  return prepare(1, strings, values);
}

/** Like {@linkcode html}, for a fragment that goes inside an `<svg>` element. */
export function svg(strings: TemplateStringsArray, ...values: unknown[]): TemplateResult<2> {
  return prepare(2, strings, values);
}

/** {@linkcode html} or {@linkcode svg}, where a build has found that no rule is needed. See `plainBindings`. */
export function plainTemplate(
  type: 1 | 2,
  strings: TemplateStringsArray,
  values: unknown[],
  inTags: number,
): TemplateResult {
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const isInTag = index < 30 && inTags >> index & 1;
    if (typeof value === "object" && (!isInTag || value instanceof Signal)) {
      values[index] = unwrapSignal(value);
    }
  }
  return resultOf(type, strings, values);
}
