import type { ElementLifecycle } from "../../../core/component/element_lifecycle.ts";
import { startGates } from "../../../core/component/extension_points.ts";

const seen = new WeakSet<object>();
const references = new Set<WeakRef<ElementLifecycle>>();

/** Keeps track of components from now on, and calls `greet` with each before it first starts. */
export function followComponents(greet: (component: ElementLifecycle) => void): void {
  startGates.push((lifecycle) => {
    if (seen.has(lifecycle)) return true;
    seen.add(lifecycle);
    references.add(new WeakRef(lifecycle as ElementLifecycle));
    greet(lifecycle as ElementLifecycle);
    return true;
  });
}

/** Every component that has started, in closed shadow roots and out of the page too. */
export function liveComponents(): ElementLifecycle[] {
  for (const reference of references) if (!reference.deref()) references.delete(reference);
  return [...references].map((reference) => reference.deref()!);
}
