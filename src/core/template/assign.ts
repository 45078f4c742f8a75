import { nothing } from "lit-html";
import { report, runningJob } from "../reactivity/scheduler.ts";
import { assertBindable } from "./sinks.ts";

/** An element, seen as a bag of properties. A Mortise component has `setProps`. */
type PropsTarget = Element & Record<string, unknown> & {
  setProps?(props: object): void;
};

/** The value that each property had before a template took charge of it. */
export type OriginalProps = Map<string, unknown>;

/**
 * Sets `props` on `element`, and unsets those of `originals` that are no longer among them.
 * A component goes back to its default for such a prop, and any other element to what it had.
 */
export function assignProps(element: Element, props: object, originals: OriginalProps): void {
  const target = element as PropsTarget;
  const next: Record<string, unknown> = { ...props };
  for (const name in next) {
    try {
      assertBindable(element, name, next[name]);
      if (!originals.has(name)) {
        originals.set(name, target.setProps ? nothing : target[name]);
      }
    } catch (error) {
      report(error, runningJob);
      delete next[name];
    }
  }
  for (const [name, original] of originals) {
    if (Object.hasOwn(next, name)) continue;
    next[name] = target.setProps ? nothing : original;
    originals.delete(name);
  }
  if (target.setProps) target.setProps(next);
  else for (const name in next) target[name] = next[name];
}
