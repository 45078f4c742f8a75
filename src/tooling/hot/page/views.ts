import type { Definition } from "../../../core/component/definition.ts";
import type { ElementLifecycle } from "../../../core/component/element_lifecycle.ts";

// A view gives each instance its `render` as it is made, and the class remembers the first view.
const swapped = new WeakSet<Definition>();

/** Makes `view` the component's template. Its instances get it from {@linkcode refreshView}. */
export function swapView(definition: Definition, view: Definition["template"]): void {
  definition.template = view;
  swapped.add(definition);
}

/** Gives the instance the `render` of the newest view, if its own has been swapped. */
export function refreshView({ definition, instance, injector }: ElementLifecycle): void {
  if (!instance || !swapped.has(definition)) return;
  injector.run(definition.Class, () => definition.template!.attach(instance));
}

/** Whether a subclass shows the view of `definition`. It would go on showing the first one. */
export function inheritsView(other: Definition, definition: Definition): boolean {
  return other.Class.prototype instanceof definition.Class && !other.template;
}
