import { initialize, ScopedRegistry } from "./registry.ts";

/** WebKitGTK 2.50 has `initialize` and none of the rest, so that is no sign. */
export function hasStandard(): boolean {
  return "customElementRegistry" in document;
}

/** The browser's own scoped registry. */
export class StandardRegistry extends ScopedRegistry {
  readonly forRoot: CustomElementRegistry = this.registry;

  protected claim(root: ShadowRoot): void {
    initialize(this.registry, root);
  }

  protected importNode(content: DocumentFragment): Node {
    return document.importNode(content, { customElementRegistry: this.registry } as never);
  }
}
