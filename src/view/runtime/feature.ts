import type { ComponentOptions } from "../../core/component/definition.ts";
import { currentLifecycle, type Lifecycle } from "../../core/component/lifecycle.ts";
import type { Fields } from "../../core/injection/features.ts";
import { checkViewOptions, type ViewOptions } from "../options.ts";

/** What `view` and `viewFrom` give, for a component's `template` option. */
export type View = NonNullable<ComponentOptions["template"]>;

/** Gives an instance its `render`. */
export type CompiledView = (instance: Fields, host: Lifecycle) => () => unknown;

/**
 * Makes a component's template. `compile` is asked at each render until it gives a result, and
 * `prepare` hears of each instance that takes the view.
 */
export function createView(
  compile: () => CompiledView | undefined,
  prepare?: (instance: Fields, host: Lifecycle) => void,
): View {
  let compiled: CompiledView | undefined;
  const feature: View = {
    attach(instance) {
      const host = currentLifecycle("A view");
      // A subclass inherits the view, unless it has a `render` in its place.
      if (instance.render && host.definition.template !== feature) return;
      let render: (() => unknown) | undefined;
      setMethod(
        instance,
        "render",
        () => (render ??= (compiled ??= compile())?.(instance, host))?.(),
      );
      prepare?.(instance, host);
    },
  };
  return feature;
}

/** Stands in for a call of `view`, with code in place of the markup. */
export function compiledView(
  code: (options: ViewOptions) => CompiledView,
  options: ViewOptions = {},
): View {
  checkViewOptions(options);
  return createView(() => code(options));
}

/** It is not enumerable, so that it is not taken for state. */
export function setMethod(instance: Fields, name: string, value: () => unknown): void {
  Object.defineProperty(instance, name, { value, configurable: true, writable: true });
}
