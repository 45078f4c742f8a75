import { effect } from "@preact/signals-core";
import { checkOptions } from "../injection/options.ts";
import { type Source, subscribe } from "../reactivity/subscribe.ts";
import type { ControllerHost, ReactiveController } from "./controllers.ts";
import type { ComponentRef, ElementLifecycle } from "./host.ts";
import { currentLifecycle } from "./lifecycle.ts";
import { internalsOf, rootOf } from "./roots.ts";

/**
 * A component's handle on its element. Get it through `deps` or `inject`.
 *
 * What a constructor registers here pauses while the element is out of the page.
 * What is registered later ends at unmount.
 *
 * @example
 * ```ts
 * import { Component, html, inject, Renderer } from "@mortise/core";
 *
 * @Component({ selector: "close-button" })
 * class CloseButton {
 *   #renderer = inject(Renderer);
 *
 *   render() {
 *     return html`<button @click=${() => this.#renderer.emitEvent("close")}>Close</button>`;
 *   }
 * }
 * ```
 */
export class Renderer {
  private static "mortise:service" = { scope: "component" };
  #lifecycle = currentLifecycle("Renderer") as ElementLifecycle;

  /** The component's element. */
  get host(): ComponentRef {
    return this.#lifecycle.element as ComponentRef;
  }

  // Its type has only public names, or a library could not declare a field that holds it.
  /** The same element, typed as the host that a Lit reactive controller takes. */
  get controllerHost():
    & ComponentRef
    & Pick<Renderer, "addController" | "removeController" | "requestUpdate">
    & { readonly hasUpdated: boolean } {
    return this.#lifecycle.element as ComponentRef & ControllerHost;
  }

  /** The component's shadow root, even a closed one. It is `null` with `shadow: false`. */
  get shadowRoot(): ShadowRoot | null {
    const root = rootOf(this.#lifecycle);
    return root === this.host ? null : root as ShadowRoot;
  }

  /** The element's `ElementInternals`. Its form members need `formAssociated`. */
  get internals(): ElementInternals {
    return internalsOf(this.#lifecycle);
  }

  /** Resolves once the component's pending render, if it has one, is in the page. */
  get updateComplete(): Promise<boolean> {
    return this.#lifecycle.whenUpdated();
  }

  /** Renders now, with the children that the render affects. */
  update(): void {
    this.#lifecycle.update();
  }

  /** Renders in a microtask, together with any other change. */
  requestUpdate(): void {
    this.#lifecycle.requestUpdate();
  }

  /** Dispatches an event from the element: bubbling, composed and cancelable, unless `init` differs. */
  emitEvent<T = undefined>(name: string, detail?: T, init?: EventInit): CustomEvent<T> {
    return emit(this.host, name, detail as T, init);
  }

  /** Listens for an event, and returns a function that stops. */
  listen<E extends Event = Event>(
    target: EventTarget,
    event: string,
    handler: (event: E) => unknown,
    options?: AddEventListenerOptions,
  ): () => void {
    checkOptions("listen()", options, "capture, once, passive, signal");
    const listener = (fired: Event): void => {
      // Otherwise it would listen again when the element returns to the page.
      if (options?.once) end();
      this.#lifecycle.invoke(handler, [fired]);
    };
    const end = this.#lifecycle.register(() => {
      target.addEventListener(event, listener, options);
      return () => target.removeEventListener(event, listener, options);
    });
    return end;
  }

  /** Runs `fn` now and whenever what it read changes. `fn` may return a clean-up function. */
  effect(fn: () => unknown): () => void {
    return this.#lifecycle.register(() =>
      effect(() => {
        const cleanUp = this.#guard(fn)();
        if (typeof cleanUp === "function") return this.#guard(cleanUp as () => void);
      })
    );
  }

  /** Calls `handler` with each value of a signal, an Observable or an async iterable. */
  subscribe<T>(source: Source<T>, handler: (value: T) => unknown): () => void {
    const lifecycle = this.#lifecycle;
    return lifecycle.register(() =>
      subscribe(source, this.#guard(handler), (error) => lifecycle.fail(error))
    );
  }

  /** Adds a Lit reactive controller, such as a `Task` of `@lit/task`. */
  addController(controller: ReactiveController): void {
    this.#lifecycle.addController(controller);
  }

  /** Removes a controller. If the component is in the page, the controller is disconnected. */
  removeController(controller: ReactiveController): void {
    this.#lifecycle.controllers?.remove(controller);
  }

  /** Calls `fn` with the instance as `this`, and sends its failures to the nearest `onError`. */
  #guard<A extends unknown[]>(fn: (...args: A) => unknown): (...args: A) => unknown {
    return (...args) => this.#lifecycle.invoke(fn, args);
  }
}

export const EVENT_OPTIONS = "bubbles, cancelable, composed";

/** Dispatches a component's event: bubbling, composed and cancelable, unless `init` differs. */
export function emit<T>(
  element: Element,
  name: string,
  detail: T,
  init?: EventInit,
): CustomEvent<T> {
  if (init) checkOptions(`<${element.localName}>: the event ${name}`, init, EVENT_OPTIONS);
  const options = { bubbles: true, composed: true, cancelable: true, ...init, detail };
  const event = new CustomEvent(name, options);
  element.dispatchEvent(event);
  return event;
}
