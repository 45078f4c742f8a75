import { batch } from "@preact/signals-core";
import type { ComponentRef } from "./component_ref.ts";
import {
  DEFER,
  type ElementLifecycle,
  exposeProp,
  LIFECYCLE,
  type Registration,
} from "./element_lifecycle.ts";

const FORM_HOOKS = ["formDisabledCallback", "formResetCallback", "formStateRestoreCallback"];

/** Makes the custom element for a component. It only forwards to its lifecycle. */
export function createElementClass(
  registration: Registration,
  Base: typeof HTMLElement,
  Lifecycle: typeof ElementLifecycle,
): CustomElementConstructor {
  const { definition } = registration;
  const props = [...definition.props.values()];

  class Host extends Base implements ComponentRef<object> {
    static observedAttributes = [...props.flatMap((prop) => prop.attribute || []), DEFER];
    static formAssociated = definition.formAssociated;

    readonly [LIFECYCLE]: ElementLifecycle = new Lifecycle(this, registration);

    get updateComplete(): Promise<boolean> {
      return this[LIFECYCLE].whenUpdated();
    }

    getInstance(): object {
      return this[LIFECYCLE].requireInstance("getInstance");
    }

    setProps(values: Record<string, unknown>): void {
      const lifecycle = this[LIFECYCLE];
      for (const name in values) lifecycle.props.assertDeclared(name);
      batch(() => {
        for (const name in values) lifecycle.setProp(name, values[name]);
      });
      lifecycle.requestUpdate();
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

  for (const { name } of props) exposeProp(Host.prototype, name);
  for (const hook of definition.formAssociated ? FORM_HOOKS : []) {
    Reflect.set(Host.prototype, hook, function (this: Host, ...args: unknown[]): void {
      this[LIFECYCLE].formChanged(hook, args);
    });
  }
  for (const feature of definition.features) feature.equip?.(Host.prototype, definition);
  return Host;
}
