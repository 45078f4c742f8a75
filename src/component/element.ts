import type { ComponentRef } from "./component_ref.ts";
import { ElementLifecycle, exposeProp, LIFECYCLE, type Registration } from "./element_lifecycle.ts";

/** Makes the custom element for a component. It only forwards to its lifecycle. */
export function createElementClass(registration: Registration): CustomElementConstructor {
  const props = [...registration.definition.props.values()];

  class Host extends HTMLElement implements ComponentRef<object> {
    static observedAttributes = props.flatMap((prop) => prop.attribute || []);

    readonly [LIFECYCLE]: ElementLifecycle = new ElementLifecycle(this, registration);

    get updateComplete(): Promise<boolean> {
      return this[LIFECYCLE].whenUpdated();
    }

    getInstance(): object {
      const instance = this[LIFECYCLE].ensureInstance();
      if (instance) return instance;
      const reason = this.isConnected ? "its constructor has not finished" : "add it to the page";
      throw new Error(`<${registration.tag}> has no instance yet; ${reason}`);
    }

    setProps(values: Record<string, unknown>): void {
      const lifecycle = this[LIFECYCLE];
      for (const name in values) lifecycle.props.assertDeclared(name);
      for (const name in values) lifecycle.setProp(name, values[name]);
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
  return Host;
}
