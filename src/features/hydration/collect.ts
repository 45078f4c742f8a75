// Reads a server's markup back: one component's markers, and where a light host's children are.
import {
  hostsBySlot,
  LIGHT_HOST,
  type LightChildren,
  lightHosts,
  type Projection,
  SLOT_OF,
} from "../../core/component/projection.ts";
import { CLOSE, MARKER, NAMED, NODE, OPEN, PLACEHOLDER, RAW_TEXT } from "./markers.ts";

const RAW_TAG = /^(script|style|textarea|title)$/;

/** What a server wrote for one value between tags: text, a template or a list. */
export interface MarkedRegion {
  start: Comment;
  end?: Comment;
  /** That of its template, if it has one. */
  digest?: string;
  /** A list's items, or a template's regions and marked elements. */
  inside: (MarkedRegion | MarkedElement)[];
}

/** A component, or an element with bindings. `index` counts its template's elements and comments. */
export interface MarkedElement {
  element: Element;
  index: number;
}

/** What holds an element's children, which for a `<template>` is not the element. */
function contentOf(element: Element): ParentNode {
  return element.localName === "template" ? (element as HTMLTemplateElement).content : element;
}

/** Every node under `parent`, in document order, with those that `<template>`s hold. */
export function* nodesIn(parent: Node): Iterable<Node> {
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    yield node;
    if (node.nodeType === 1) yield* nodesIn(contentOf(node as Element));
  }
}

/**
 * One component's regions, and the marked elements in them, in the order of its template. That differs from the page's order where a
 * light-DOM component inside it has moved a child to a named slot. `id` is empty for a shadow root.
 */
export function collectMarkers(root: Node, id: string): [MarkedRegion[], Element[]] {
  /** The regions that have started and not ended, innermost first. The last stands for the root. */
  const open = [{ inside: [] as MarkedRegion["inside"] } as MarkedRegion];
  const elements: Element[] = [];
  const named = new Map<string, Element>();
  const hostsById = new Map<string, Element>();
  for (const node of nodesIn(root) as Iterable<Element>) {
    if (node.nodeType !== 1) continue;
    if (node.hasAttribute(NAMED)) named.set(node.getAttribute(NAMED)!, node);
    // These have not started yet. Register them, or this component would take their slots for its own.
    if (node.hasAttribute(LIGHT_HOST)) {
      lightHosts.add(node);
      hostsById.set(node.getAttribute(LIGHT_HOST)!, node);
    }
    const slotOwner = hostsById.get(node.getAttribute(SLOT_OF)!);
    if (slotOwner) hostsBySlot.set(node, slotOwner);
  }

  // An extension, such as a password manager, may have put its own elements after a marker.
  let waiting: [marker: Comment, index: number, tag: string] | undefined;
  let rawLengths: string | undefined;

  function enter(element: Element): void {
    if (waiting?.[2] === element.localName.toLowerCase()) {
      waiting[0].remove();
      open[0].inside.push({ element, index: waiting[1] });
      elements.push(element);
      waiting = undefined;
    }
    const lengths = RAW_TAG.test(element.localName) && rawLengths;
    if (lengths) rawLengths = undefined;
    if (lengths) open[0].inside.push(...splitRawText(element, lengths.split(",").map(Number)));
    else visit(contentOf(element));
  }

  function visit(parent: Node): void {
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      const element = node as Element;
      if (node.nodeType === 1 && !isPlacedElsewhere(element)) enter(element);
      const [, owner, kind, detail] = node.nodeType === 8 && MARKER.exec(node.nodeValue!) || [];
      if (owner !== id) continue;
      const comment = node as Comment;
      if (kind === OPEN) {
        open.unshift({ start: comment, digest: detail, inside: [] });
        open[1].inside.push(open[0]);
      } else if (kind === CLOSE && open.length > 1) open.shift()!.end = comment;
      else if (kind === NODE) {
        const [index, tag] = detail.split(" ");
        waiting = [comment, +index, tag.toLowerCase()];
      } else if (kind === RAW_TEXT) rawLengths = detail;
      else if (kind === PLACEHOLDER && named.has(detail)) enter(named.get(detail)!);
    }
  }

  function isPlacedElsewhere(element: Element): boolean {
    return element.getAttribute(NAMED)?.split("-")[0] === id;
  }

  visit(root);
  return [open.at(-1)!.inside as MarkedRegion[], elements];
}

/** A `<textarea>`, `<title>` or `<style>` can hold no comment in HTML, so its markers are made here. */
function splitRawText(element: Element, lengths: number[]): MarkedRegion[] {
  const source = element.textContent!;
  const found: MarkedRegion[] = [];
  const nodes: (Node | string)[] = [];
  let at = 0;
  lengths.forEach((length, index) => {
    const text = source.slice(at, at += length);
    if (index % 2 === 0) return nodes.push(text);
    const region = { start: new Comment(), end: new Comment(), inside: [] };
    found.push(region);
    nodes.push(region.start, ...text ? [text] : [], region.end);
  });
  element.replaceChildren(...nodes);
  return found;
}

/** Tells the new projection of a light host that a server wrote where the children are now. */
export function adoptProjection(projection: LightChildren, host: Element, id: string): void {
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
      (projection as Projection).fallbacks.set(container, fallback.content);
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
}
