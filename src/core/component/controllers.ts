import type { Lifecycle } from "./lifecycle.ts";

/** Lit's reactive controller: an object that takes part in a component's life. */
export interface ReactiveController {
  /** The component is in the page. */
  hostConnected?(): void;
  /** The component has left the page. */
  hostDisconnected?(): void;
  /** The component is about to render. */
  hostUpdate?(): void;
  /** The component has rendered. */
  hostUpdated?(): void;
}

/** What Lit's controllers need of an element: its `ReactiveControllerHost`, and `hasUpdated`. */
export interface ControllerHost {
  /** Adds a controller. It is connected while the element is in the page. */
  addController(controller: ReactiveController): void;
  /** Removes a controller. If the element is in the page, the controller is disconnected. */
  removeController(controller: ReactiveController): void;
  /** Renders in a microtask, together with any other change. */
  requestUpdate(): void;
  /** Whether the first render is done. */
  readonly hasUpdated: boolean;
  /** Resolves once the component's pending render, if it has one, is in the page. */
  readonly updateComplete: Promise<boolean>;
}

/** The controllers of one component. */
export class Controllers {
  #component: Lifecycle;
  /** Each controller, with the function that ends its registration. */
  #ends = new Map<ReactiveController, () => void>();

  constructor(component: Lifecycle) {
    const updated = (): void => this.call("hostUpdated");
    component.use({ render: () => this.call("hostUpdate"), mount: updated, updated });
    this.#component = component;
  }

  add(controller: ReactiveController): void {
    if (this.#ends.has(controller)) return;
    function connect(): () => void {
      controller.hostConnected?.();
      return () => controller.hostDisconnected?.();
    }
    this.#ends.set(controller, this.#component.register(connect, true));
    this.#component.resume();
  }

  remove(controller: ReactiveController): void {
    this.#ends.get(controller)?.();
    this.#ends.delete(controller);
  }

  /** Calls a hook on each of them. */
  call(hook: keyof ReactiveController): void {
    for (const controller of this.#ends.keys()) {
      this.#component.attempt(() => controller[hook]?.());
    }
  }
}
