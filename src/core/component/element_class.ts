// The class that extends `HTMLElement` for a component. It only forwards to a lifecycle (host.ts).
import { batch } from "@preact/signals-core";
import type { ControllerHost, ReactiveController } from "./controllers.ts";
import {
  type ComponentRef,
  DEFER,
  type ElementLifecycle,
  exposeProp,
  LIFECYCLE,
  type TagRegistration,
} from "./host.ts";

/** Makes the custom element class for a component. A server passes its own stand-ins. */
export function createElementClass(
  registration: TagRegistration,
  Base: typeof HTMLElement,
  HostLifecycle: typeof ElementLifecycle,
): CustomElementConstructor {
  const { definition } = registration;
  const props = [...definition.props.values()];

  class Host extends Base implements ComponentRef<object>, ControllerHost {
    static observedAttributes = [...props.flatMap((prop) => prop.attribute || []), DEFER];
    static formAssociated = definition.formAssociated;

    readonly [LIFECYCLE]: ElementLifecycle = new HostLifecycle(this, registration);

    get updateComplete(): Promise<boolean> {
      return this[LIFECYCLE].whenUpdated();
    }

    getInstance(): object {
      return this[LIFECYCLE].requireInstance("getInstance");
    }

    setProps(values: Record<string, unknown>): void {
      const lifecycle = this[LIFECYCLE];
      for (const name in values) lifecycle.props.assertSettable(name);
      batch(() => {
        for (const name in values) lifecycle.setProp(name, values[name]);
      });
      lifecycle.requestUpdate();
    }

    get hasUpdated(): boolean {
      return this[LIFECYCLE].hasUpdated;
    }

    requestUpdate(): void {
      this[LIFECYCLE].requestUpdate();
    }

    addController(controller: ReactiveController): void {
      this[LIFECYCLE].addController(controller);
    }

    removeController(controller: ReactiveController): void {
      this[LIFECYCLE].controllers?.remove(controller);
    }

    connectedCallback(): void {
      this[LIFECYCLE].connected();
    }

    disconnectedCallback(): void {
      this[LIFECYCLE].disconnected();
    }

    attributeChangedCallback(name: string, _previous: unknown, text: string | null): void {
      this[LIFECYCLE].attributeChanged(name, text);
    }
  }

  for (const { name, accessor } of props) {
    exposeProp(Host.prototype, name, accessor === "read-only");
  }
  for (const feature of definition.features) feature.extendElement?.(Host.prototype, definition);
  return Host;
}
