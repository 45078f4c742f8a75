import type { ComponentFeature } from "../../core/component/definition.ts";
import {
  componentClasses,
  type FieldDecorator,
  memberDecorator,
  replacedClasses,
} from "../../core/injection/features.ts";
import { goLiveWhenAssigned, makeMemberLive } from "../../core/reactivity/live_field.ts";
import { checkArguments } from "../../core/injection/options.ts";
import { injectedClass } from "../../core/injection/injector.ts";

/**
 * Makes a field of a component or a service render its readers again when it is assigned.
 *
 * @example
 * ```ts
 * import { Component, html, State } from "@mortise/core";
 *
 * @Component({ selector: "click-counter" })
 * class ClickCounter {
 *   @State() count = 0;
 *
 *   render() {
 *     return html`<button @click=${() => this.count++}>${this.count}</button>`;
 *   }
 * }
 * ```
 */
export function State(): FieldDecorator {
  checkArguments("@State()", arguments);
  const record = memberDecorator<ComponentFeature>("State", (name) => ({
    declare: (definition) => definition.states.push(name),
    attach: (instance) => makeMemberLive(instance, name),
  }));
  // No injector attaches features to an instance that is made by `new`, so its field would not be live.
  return (target: unknown, key: string | ClassMemberDecoratorContext): void => {
    record(target as object, key as string);
    if (typeof key === "string") return goLiveWhenAssigned(target as object, key);
    // An initialiser runs before its field exists, which is too early to make that live.
    if (key.kind === "field") return assertWillBeLive as never;
    if (key.kind === "accessor") return { init: assertWillBeLive } as never;
  };
}

function assertWillBeLive(this: object, initial: unknown): unknown {
  const Class = this.constructor;
  // A component that a test makes by `new` renders nothing that could go stale.
  if (Class === injectedClass || replacedClasses.has(Class) || componentClasses.has(Class)) {
    return initial;
  }
  throw new TypeError(
    `${Class.name} is made by new, where nothing would follow its @State; inject it, or give it @Reactive()`,
  );
}
