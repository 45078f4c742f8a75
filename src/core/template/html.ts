import { Signal } from "@preact/signals-core";
import type { TemplateResult } from "lit-html";
import { getDirectiveClass } from "lit-html/directive-helpers.js";
import { isRich } from "./binding_kinds.ts";
import { resultOf } from "./direct/lit_internals.ts";
import { makePlan, type TemplatePlan } from "./plan.ts";
import { followSignal } from "./signal_binding.ts";

const plans = new WeakMap<TemplateStringsArray, TemplatePlan>();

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

/**
 * The class of a directive that may carry a key as its first argument, as JSX's do. The class, and not
 * this module, has the code that shows a keyed list, so that a bundle with no keys has no `each`.
 */
interface Keyable {
  showKeyed?(items: unknown[]): unknown;
  /** What such a list shows for a result with these arguments, if not the result itself. */
  asRow?(args: unknown[]): unknown;
}

export function keyableOf(item: unknown): Keyable | undefined {
  return getDirectiveClass(item) as Keyable | undefined;
}

/** The `key` of a piece of JSX. Anything else has none. */
export function keyOf(item: unknown): unknown {
  return keyableOf(item)?.showKeyed && (item as { values: unknown[] }).values[0];
}

/** What moves the items' nodes with their keys, if any item has a key. */
export function keyedList(items: unknown[]): unknown {
  return keyableOf(items.find((item) => keyOf(item) !== undefined))?.showKeyed?.(items);
}

function prepare<T extends 1 | 2>(
  type: T,
  source: TemplateStringsArray,
  values: unknown[],
): TemplateResult<T> {
  const { strings, places, ruled } = plans.get(source) ??
    plans.set(source, makePlan(source)).get(source)!;
  for (let index = 0; index < values.length; index++) {
    let value = values[index];
    // Inside a tag a list is a value of its own, whatever it holds.
    if (typeof value === "object" && (!places[index] || value instanceof Signal)) {
      value = unwrapSignal(value);
    }
    const binding = ruled[index];
    values[index] = binding && (binding.isActive ||= isRich(value)) ? binding.wrap(value) : value;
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
 * const button = html`<button @click=${() => count.value++}>${count}</button>`;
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
