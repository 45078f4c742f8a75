import { effect, untracked } from "@preact/signals-core";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { currentLifetime } from "../../core/component/lifetime.ts";
import { memberDecorator, type MethodDecorator } from "../../core/injection/features.ts";
import { followMember } from "../../core/reactivity/live_field.ts";
import { checkArguments } from "../../core/injection/options.ts";

/**
 * Calls the method with `(next, previous)` when `field` changes, but not for its first value.
 * The field may be a prop, state, a signal, a getter or a plain field, of a component or a service.
 *
 * @example
 * ```ts
 * import { Component, Prop, Watch } from "@mortise/core";
 *
 * @Component({ selector: "page-view" })
 * class PageView {
 *   @Prop() page = 1;
 *
 *   @Watch("page")
 *   turned(next: number, previous: number) {
 *     console.log(`from ${previous} to ${next}`);
 *   }
 * }
 * ```
 */
export function Watch(field: string): MethodDecorator {
  checkArguments('@Watch("field")', arguments, "string");
  return memberDecorator(`Watch("${field}")`, (method) => ({
    start(instance) {
      const lifetime = currentLifetime("@Watch");
      const read = watchedMember("@Watch", instance, field, lifetime.component);
      function callWatcher(next: unknown, previous: unknown): unknown {
        try {
          return Reflect.apply(instance[method] as () => void, instance, [next, previous]);
        } catch (cause) {
          // The signals throw a plain `Error` for this, which names neither the field nor the method.
          if ((cause as Error)?.message !== "Cycle detected") throw cause;
          const { component } = lifetime;
          const who = component ? `<${component.tag}>` : instance.constructor.name;
          throw new Error(
            `${who}: ${method}() watches "${field}" and changes it again without end; ` +
              `assign only a value that differs`,
            { cause },
          );
        }
      }
      // It outlasts a pause, so a change made while the element was away is reported on its return.
      let last: [unknown] | undefined;
      lifetime.keep(() =>
        effect(() =>
          lifetime.invoke(() => {
            const before = last;
            const [next] = last = [read()];
            if (!before || Object.is(next, before[0])) return;
            return untracked(() => callWatcher(next, before[0]));
          }, [])
        )
      );
    },
  }));
}

/** Gives a reader that follows the member `field`, which `decorator` names. */
export function watchedMember(
  decorator: string,
  instance: object,
  field: string,
  component: Lifecycle | undefined,
): () => unknown {
  if (!(field in instance || component?.props.declared.has(field))) {
    throw new TypeError(
      `${instance.constructor.name}: ${decorator}("${field}") names no member; ` +
        `check its spelling, and give the field an initial value`,
    );
  }
  return followMember(instance, field);
}
