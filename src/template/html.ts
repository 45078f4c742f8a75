import { Signal } from "@preact/signals-core";
import { html as litHtml, svg as litSvg, type TemplateResult } from "lit-html";
import { filter } from "./filter.ts";
import { isGuarded, isRich, ruleFor, takesObjects } from "./rules.ts";
import { scan } from "./scan.ts";
import { followSignal } from "./signal_binding.ts";

/** A binding that may need more than lit-html gives it. */
interface Slot {
  wrap(value: unknown): unknown;
  /** Text on a custom element's attribute needs no rule, until that slot has carried an object. */
  isActive: boolean;
}

const slotsByTemplate = new WeakMap<
  TemplateStringsArray,
  (Slot | undefined)[]
>();

function findSlots(strings: TemplateStringsArray): (Slot | undefined)[] {
  const places = scan(strings);
  const slots = strings.map((_, index) => {
    const place = places[index];
    const isActive = place && isGuarded(place);
    return isActive || (place && takesObjects(place))
      ? { wrap: filter(ruleFor(place, index)), isActive }
      : undefined;
  });
  slotsByTemplate.set(strings, slots);
  return slots;
}

/** Gives lit-html a directive in place of a signal. */
export function unwrapSignal(value: unknown): unknown {
  return value instanceof Signal ? followSignal(value) : value;
}

function prepare<R extends TemplateResult>(result: R, values: unknown[]): R {
  const slots = slotsByTemplate.get(result.strings) ??
    findSlots(result.strings);
  for (let index = 0; index < values.length; index++) {
    const value = unwrapSignal(values[index]);
    const slot = slots[index];
    values[index] = slot && (slot.isActive ||= isRich(value)) ? slot.wrap(value) : value;
  }
  result.values = values;
  return result;
}

/**
 * A lit-html template that also binds signals, `onclick=`, `ref=`, `onbindprops=` and objects as
 * props, and that never lets data become markup or code.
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
  return prepare(litHtml(strings), values);
}

/** Like {@linkcode html}, for a fragment that goes inside an `<svg>` element. */
export function svg(strings: TemplateStringsArray, ...values: unknown[]): TemplateResult<2> {
  return prepare(litSvg(strings), values);
}
