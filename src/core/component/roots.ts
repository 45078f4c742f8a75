// What an element has to attach once and keep: its shadow root and its `ElementInternals`.
import type { ElementLifecycle } from "./host.ts";
import { inDefiningDocument } from "./placement.ts";
import { DomRenderTarget } from "./surface.ts";

const internals = new WeakMap<Element, ElementInternals>();

/** What a component renders into: the shadow root, which is attached on first use, or the element. */
export function rootOf(host: ElementLifecycle): ShadowRoot | HTMLElement {
  // A server's root is left as it is until the component starts, and can hydrate it.
  const declared = host.provisional && declaredRootOf(host);
  return declared || (host.surface ??= new DomRenderTarget(host)).root;
}

/** The shadow root that the page's parser attached to the element, even a closed one. */
export function declaredRootOf(host: ElementLifecycle): ShadowRoot | null {
  const { shadow } = host.definition;
  const isClosed = typeof shadow === "object" && shadow.mode === "closed";
  return shadow ? (isClosed ? internalsOf(host) : host.element).shadowRoot : null;
}

export function internalsOf({ element }: ElementLifecycle): ElementInternals {
  if (!internals.has(element)) {
    internals.set(element, inDefiningDocument(element, () => element.attachInternals()));
  }
  return internals.get(element)!;
}
