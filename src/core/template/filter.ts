import { noChange, nothing } from "lit-html";
import {
  type AttributePart,
  Directive,
  directive,
  type DirectiveClass,
  type DirectiveResult,
} from "lit-html/directive.js";
import { getDirectiveClass } from "lit-html/directive-helpers.js";
import { type Job, report, runAs, runningJob } from "../reactivity/scheduler.ts";
import { ownerOf } from "./owner.ts";
import type { Rule } from "./rules.ts";
import type { BindingPlace } from "./scan.ts";

/** Carries a value that is no directive, so that there is a class to extend. */
export class PlainValue extends Directive {
  render(value: unknown): unknown {
    return value;
  }
}

/** Any directive class. Only an async one has `setValue`, and only that one calls it. */
type AnyDirectiveClass = new (part: AttributePart) => {
  update(part: AttributePart, values: unknown[]): unknown;
  setValue(value: unknown): void;
};

/**
 * Returns a function that wraps a binding's value so that `rules` see it before the DOM does.
 *
 * lit-html's production build has no hook for this. Wrapping a directive in another would not do either:
 * `until` and `live` hand their results straight to the part, where the outer one never sees them. So the
 * value's own directive class is extended, and both ways in which it gives a value are checked.
 */
export function withRules(rules: Rule[], place: BindingPlace): (value: unknown) => DirectiveResult {
  const subclasses = new Map<unknown, (...values: unknown[]) => DirectiveResult>();

  const subclass = (Base: AnyDirectiveClass) =>
    class extends Base {
      /** For a directive that wants to know what else its tag binds. */
      place = place;
      #owner: Job | undefined;
      #part!: AttributePart;

      override update(part: AttributePart, values: unknown[]): unknown {
        this.#part = part;
        this.#owner ??= ownerOf(part);
        return this.#check(super.update(part, values));
      }

      override setValue(value: unknown): void {
        super.setValue(this.#check(value));
      }

      #check(value: unknown): unknown {
        if (value === noChange) return value;
        if (getDirectiveClass(value)) return wrap(value);
        try {
          return runAs(runningJob ?? this.#owner, () => {
            for (const rule of rules) value = rule(value, this.#part, place) ?? value;
            return value;
          });
        } catch (error) {
          report(error, this.#owner);
          // On a whole property, `nothing` would be written as `undefined`.
          return place.kind === "property" && place.isWhole ? noChange : nothing;
        }
      }
    };

  function wrap(value: unknown): DirectiveResult {
    const Inner = getDirectiveClass(value);
    const Base = Inner ?? PlainValue;
    if (!subclasses.has(Base)) {
      subclasses.set(Base, directive(subclass(Base as never) as unknown as DirectiveClass));
    }
    return subclasses.get(Base)!(...Inner ? (value as { values: unknown[] }).values : [value]);
  }

  return wrap;
}
