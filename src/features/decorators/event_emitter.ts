import { emit } from "../../core/component/renderer.ts";
import { currentHost } from "../../core/component/lifetime.ts";

/** The event that each emitter dispatches. It is kept outside the class, for `@Output` to fill in. */
export const eventsByEmitter: WeakMap<object, { name?: string; init?: EventInit }> = new WeakMap();

/**
 * Dispatches one kind of event from a component's element. Make it in a field, or use `@Output`.
 *
 * @example
 * ```ts
 * import { Component, EventEmitter, html } from "@mortise/core";
 *
 * @Component({ selector: "star-picker" })
 * class StarPicker {
 *   picked = new EventEmitter<number>("picked");
 *
 *   render() {
 *     return html`<button @click=${() => this.picked.emit(5)}>Five stars</button>`;
 *   }
 * }
 * ```
 */
export class EventEmitter<T = void> {
  #element = currentHost("new EventEmitter()").element;

  /** The name may be left out only in a field that has `@Output`. */
  constructor(name?: string, init?: EventInit) {
    eventsByEmitter.set(this, { name, init });
  }

  /** Dispatches the event, bubbling, composed and cancelable by default, and returns it. */
  emit(detail: T): CustomEvent<T> {
    const { name, init } = eventsByEmitter.get(this)!;
    if (!name) {
      throw new TypeError(`<${this.#element.localName}>: an EventEmitter needs a name, or @Output`);
    }
    return emit(this.#element, name, detail, init);
  }
}
