import {
  type Feature,
  type FieldDecorator,
  memberDecorator,
} from "../../core/injection/features.ts";
import { makeMemberLive } from "../../core/reactivity/live_field.ts";
import { checkArguments } from "../../core/injection/options.ts";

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
  return memberDecorator<Feature>("State", (name) => ({
    attach: (instance) => makeMemberLive(instance, name),
  }));
}
