import { Signal } from "@preact/signals-core";
import { html as litHtml, svg as litSvg, type TemplateResult } from "lit-html";
import { filter } from "./filter.ts";
import { isGuarded, isRich, ruleFor, takesObjects } from "./rules.ts";
import { lostBinding, type Place, scan } from "./scan.ts";
import { followSignal } from "./signal_binding.ts";
import { asSource } from "./source.ts";

/** A binding that may need more than lit-html gives it. */
interface Slot {
  wrap(value: unknown): unknown;
  /** Text on a custom element's attribute needs no rule, until that slot has carried an object. */
  isActive: boolean;
}

/** What is worked out once for each template. */
interface Plan {
  strings: TemplateStringsArray;
  places: Place[];
  slots: (Slot | undefined)[];
}

const plans = new WeakMap<TemplateStringsArray, Plan>();

function makePlan(source: TemplateStringsArray): Plan {
  const { places, beforeSlotted, lost } = scan(source);
  // Each later value would land in its neighbour's binding, and so get past that one's rule.
  const firstLost = Math.min(...lost);
  if (firstLost + lost.size < source.length - 1) throw lostBinding(source, firstLost);
  const slots = source.map((_, index) => {
    const place = places[index];
    const isActive = place && isGuarded(place);
    return isActive || (place && takesObjects(place))
      ? { wrap: filter(ruleFor(place, index), place), isActive }
      : undefined;
  });
  // lit-html ends a binding at the next node. A component with no shadow root moves slotted
  // elements away, so such a binding gets a comment to end at.
  const patched = source.map((text, at) =>
    beforeSlotted.includes(at - 1) ? `<!---->${text}` : text
  );
  // Without `raw` the strings came from no template literal, and lit-html must still refuse them.
  const strings = beforeSlotted.length && source.raw ? asSource(patched) : source;
  return plans.set(source, { strings, places, slots }).get(source)!;
}

/** For what stands between tags: gives lit-html a directive in place of a signal, in a list too. */
export function unwrapSignal(value: unknown): unknown {
  if (value instanceof Signal) return followSignal(value);
  return Array.isArray(value) && value.some(hasSignal) ? value.map(unwrapSignal) : value;
}

function hasSignal(value: unknown): boolean {
  return value instanceof Signal || (Array.isArray(value) && value.some(hasSignal));
}

function prepare<R extends TemplateResult>(
  litTag: (strings: TemplateStringsArray) => R,
  source: TemplateStringsArray,
  values: unknown[],
): R {
  const { strings, places, slots } = plans.get(source) ?? makePlan(source);
  const result = litTag(strings);
  for (let index = 0; index < values.length; index++) {
    let value = values[index];
    // Inside a tag a list is a value of its own, whatever it holds.
    if (typeof value === "object" && (!places[index] || value instanceof Signal)) {
      value = unwrapSignal(value);
    }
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
  return prepare(litHtml, strings, values);
}

/** Like {@linkcode html}, for a fragment that goes inside an `<svg>` element. */
export function svg(strings: TemplateStringsArray, ...values: unknown[]): TemplateResult<2> {
  return prepare(litSvg, strings, values);
}
