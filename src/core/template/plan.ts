import { filter } from "./filter.ts";
import { isGuarded, ruleFor, takesObjects } from "./rules.ts";
import { lostBinding, type Place, scan } from "./scan.ts";
import { asSource } from "./source.ts";

/** A binding that may need more than lit-html gives it. */
interface Slot {
  wrap(value: unknown): unknown;
  /** Text on a custom element's attribute needs no rule, until that slot has carried an object. */
  isActive: boolean;
}

/** What is worked out once for each template. */
export interface Plan {
  strings: TemplateStringsArray;
  places: Place[];
  slots: (Slot | undefined)[];
}

/** `find` also visits the bindings between tags, which have no place. */
function choosesClass(place: Place | undefined): boolean {
  return place?.name === "is" && !place.tag.includes("-");
}

export function makePlan(source: TemplateStringsArray): Plan {
  const { places, beforeSlotted, lost } = scan(source);
  // Each later value would land in its neighbour's binding, and so get past that one's rule.
  if (lost.size) throw lostBinding(source, Math.min(...lost));
  const is = places.find(choosesClass);
  if (is) {
    throw new SyntaxError(
      `<${is.tag}>: cannot bind is, which counts only when the element is made; ` +
        `write it in the markup, or use dynamic(tag)`,
    );
  }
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
  return { strings, places, slots };
}

/**
 * For a build. If a template needs no plan but to know which of its bindings are inside tags, this
 * gives a bit for each of those.
 */
export function plainBindings(source: (string | null)[]): number | undefined {
  if (source.includes(null)) return;
  const { places, beforeSlotted, lost } = scan(source as string[]);
  const needsMore = places.some((place) =>
    isGuarded(place) || takesObjects(place) || choosesClass(place)
  );
  if (needsMore || beforeSlotted.length || lost.size || places.length > 30) return;
  return places.reduce((bits, _, index) => bits | 1 << index, 0);
}
