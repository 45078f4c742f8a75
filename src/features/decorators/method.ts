import type { ComponentFeature } from "../../core/component/definition.ts";
import { type ElementLifecycle, LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import { memberDecorator, type MethodDecorator } from "../../core/injection/features.ts";
import { checkArguments } from "../../core/injection/options.ts";

/** Called before a method runs on a component that has not rendered yet. */
export const beforeEarlyCall: ((component: ElementLifecycle) => void)[] = [];

/** Members of `Element` that no template calls. The last two are there in the headless DOM alone. */
const MAY_REPLACE = /^(scroll.*|animate|focus|blur)$/;

/**
 * Puts the method on the element.
 *
 * @example
 * ```ts
 * import { Component, Method, State } from "@mortise/core";
 *
 * @Component({ selector: "side-panel" })
 * class SidePanel {
 *   @State() isOpen = false;
 *
 *   @Method()
 *   open() {
 *     this.isOpen = true;
 *   }
 * }
 * ```
 */
export function Method(): MethodDecorator {
  checkArguments("@Method()", arguments);
  return memberDecorator<ComponentFeature>("Method", (name) => ({
    extendElement(prototype) {
      if (name in (globalThis.Element?.prototype ?? {}) && !MAY_REPLACE.test(name)) {
        throw new TypeError(
          `@Method cannot put ${name}() on an element: templates rely on the DOM's own; rename it`,
        );
      }
      Object.defineProperty(prototype, name, {
        configurable: true,
        writable: true,
        value(this: Required<MaybeHost>, ...args: unknown[]): unknown {
          const component = this[LIFECYCLE];
          const instance = component.requireInstance(name);
          if (!component.hasUpdated) { for (const hook of beforeEarlyCall) hook(component); }
          return Reflect.apply(instance[name] as () => unknown, instance, args);
        },
      });
    },
  }));
}
