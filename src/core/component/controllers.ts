import { activeQueue, Task } from "../reactivity/scheduler.ts";
import { followDirective, isDirective } from "../template/directive_life.ts";
import type { Lifecycle } from "./lifecycle.ts";

/** Lit's reactive controller: an object that takes part in a component's life. */
export interface ReactiveController {
  /** The component is in the page. */
  hostConnected?(): void;
  /** The component has left the page. */
  hostDisconnected?(): void;
  /** The component is about to render, or a binding or a row is about to change alone. */
  hostUpdate?(): void;
  /** That change is in the page. */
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

/**
 * The controllers of one component. They hear of its renders, and of the bindings and rows that change
 * without one. All that changes together is one update, since `animate()` measures the page in
 * `hostUpdate` and has to find it as it was.
 */
export class Controllers {
  #component: Lifecycle;
  /** Each controller, with the function that ends its registration. */
  #ends = new Map<ReactiveController, () => void>();
  #directives = new WeakSet<ReactiveController>();
  /** Is due while an update is under way, and ends one that the component's own hooks do not. */
  #finish: Task;

  constructor(component: Lifecycle) {
    const updated = (): void => {
      this.#finish.stop();
      this.call("hostUpdated");
    };
    this.#finish = new Task(() => this.#isShown && updated(), component);
    component.use({ render: () => this.#begin(), mount: updated, updated });
    this.#component = component;
  }

  add(controller: ReactiveController): void {
    if (this.#ends.has(controller)) return;
    function connect(): () => void {
      controller.hostConnected?.();
      return () => controller.hostDisconnected?.();
    }
    this.#ends.set(controller, this.#component.register(connect, true));
    if (isDirective(controller) && !this.#directives.has(controller)) this.#follow(controller);
    this.#component.resume();
  }

  /** Keeps a directive among the controllers only while its place is in the page. */
  #follow(directive: ReactiveController): void {
    let wasAdded = false;
    this.#directives.add(directive);
    this.#pointAtElement(directive);
    followDirective(directive, (isConnected) => {
      if (!isConnected) {
        wasAdded = this.#ends.has(directive);
        this.remove(directive);
      } else if (wasAdded) {
        this.add(directive);
        this.afterChange();
      }
    });
  }

  /**
   * Has a directive keep the element as its host, in place of the instance that lit-html gave it. It
   * then finds what is filed under `controllerHost`, as `animate()` does its `AnimateController`.
   */
  #pointAtElement(directive: ReactiveController): void {
    const { instance, element } = this.#component;
    for (const [name, value] of Object.entries(directive)) {
      if (value && value === instance) Reflect.set(directive, name, element);
    }
  }

  /** Called before a binding or a row changes by itself. */
  beforeChange(): void {
    if (this.#finish.queue !== activeQueue && this.#isShown) this.#begin();
  }

  /** Sees to it that `hostUpdated` follows the change that is under way. */
  afterChange(): void {
    if (!this.#isShown) return;
    // Follow-ups run from the leaves up, so this puts it after the component's `updated`.
    this.#finish.depth = this.#component.depth;
    this.#finish.schedule(activeQueue.followUps);
  }

  get #isShown(): boolean {
    return this.#component.hasUpdated && this.#component.isActive;
  }

  #begin(): void {
    this.afterChange();
    this.call("hostUpdate");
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
