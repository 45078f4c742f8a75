import { hostsBySlot, Projection, SLOT_OF } from "../../core/component/projection.ts";
import { contentOf, nodesIn } from "./collect.ts";
import { MARKER, NAMED, PLACEHOLDER } from "./markers.ts";

/** Makes the projection of a light host that a server wrote, from where the children are now. */
export function adoptProjection(host: Element, id: string): Projection {
  const projection = new Projection(host);
  const containers = [...nodesIn(host) as Iterable<Element>]
    .filter((node) => node.nodeType === 1 && node.getAttribute(SLOT_OF) === id);
  const named = new Map<string, Element>();
  for (const container of containers) {
    const content = contentOf(container);
    const own = [...content.children].filter((child) => child.hasAttribute(NAMED));
    for (const child of own) {
      named.set(child.getAttribute(NAMED)!, child);
      child.removeAttribute(NAMED);
    }
    container.removeAttribute(SLOT_OF);
    if (content === container) {
      // A slot that shows children. The server put its fallback content in a `<template>` after it.
      const fallback = container.nextSibling as HTMLTemplateElement;
      projection.fallbacks.set(container, fallback.content);
      hostsBySlot.set(container, host);
      fallback.remove();
      if (!own.length) projection.children = container;
    } else {
      // A `<template>` with the children that no slot shows.
      projection.unplaced.append(...own);
      projection.children.append(content);
      container.remove();
    }
  }
  for (const node of projection.children.childNodes) {
    const [, , kind, key] = node.nodeType === 8 && MARKER.exec(node.nodeValue!) || [];
    if (kind !== PLACEHOLDER || !named.has(key)) continue;
    projection.named.set(node, named.get(key)!);
    named.delete(key);
  }
  // The parent has dropped these since it hydrated.
  for (const orphan of named.values()) orphan.remove();
  host.append(projection.end);
  return projection;
}
