// What `html` works out once for each template, so that a render only has to look it up.
import { isCustomElement } from "./binding_kinds.ts";
import { withRules } from "./filter.ts";
import { rulesFor, setObjectAsProp } from "./rules.ts";
import { type BindingPlace, lostBinding, scan } from "./scan.ts";
import { asSource } from "./source.ts";

/** A binding that may need more than lit-html gives it. */
interface RuledBinding {
  wrap(value: unknown): unknown;
  /** Text on a custom element's attribute needs no rule, until that binding has carried an object. */
  isActive: boolean;
}

/** What is worked out once for each template. Both lists are by the binding's index. */
export interface TemplatePlan {
  strings: TemplateStringsArray;
  places: BindingPlace[];
  ruled: (RuledBinding | undefined)[];
}

/** Whether it binds a built-in's `is`. `find` also visits the bindings between tags, which have no place. */
function bindsIs(place: BindingPlace | undefined): boolean {
  return place?.name === "is" && place.kind === "attribute" && !isCustomElement(place.tag);
}

function withItsRules(place: BindingPlace): RuledBinding | undefined {
  const rules = rulesFor(place);
  // A directive on the element has no rule, but learns its place from the wrapper.
  if (rules.length || !place.name) {
    return {
      wrap: withRules(rules, place),
      isActive: rules.length > 1 || rules[0] !== setObjectAsProp,
    };
  }
}

export function makePlan(source: TemplateStringsArray): TemplatePlan {
  const { places, beforeSlotted, lost } = scan(source);
  // Each later value would land in its neighbour's binding, and so get past that one's rule.
  if (lost.size) throw lostBinding(source, Math.min(...lost));
  const is = places.find(bindsIs);
  if (is) {
    throw new SyntaxError(
      `<${is.tag}>: cannot bind is, which counts only when the element is made; ` +
        `write it in the markup, or use dynamic(tag)`,
    );
  }
  // lit-html ends a binding at the next node. A component with no shadow root moves slotted
  // elements away, so such a binding gets a comment to end at.
  const patched = source.map((text, at) =>
    beforeSlotted.includes(at - 1) ? `<!---->${text}` : text
  );
  // Without `raw` the strings came from no template literal, and lit-html must still refuse them.
  const strings = beforeSlotted.length && source.raw ? asSource(patched) : source;
  const ruled = source.map((_, index) => places[index] && withItsRules(places[index]));
  return { strings, places, ruled };
}

/**
 * For a build. If none of a template's bindings needs a rule, this gives the bit mask of those that are
 * inside tags, which is all that `plainTemplate` has to know.
 */
export function plainBindings(source: (string | null)[]): number | undefined {
  if (source.includes(null)) return;
  const { places, beforeSlotted, lost } = scan(source as string[]);
  const needsMore = places.some((place) => withItsRules(place) || bindsIs(place));
  if (needsMore || beforeSlotted.length || lost.size || places.length > 30) return;
  return places.reduce((bits, _, index) => bits | 1 << index, 0);
}
