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

/** A comment that the server wrote, and the text that lit-html's `hydrate` expects in its place. */
export interface HydrationMarker {
  comment: Comment;
  text: string;
  /** For a marker of attribute bindings, their element. */
  element?: Element;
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
 * One component's markers, in the order of its template. That differs from the page's order where a
 * light-DOM component inside it has moved a child to a named slot. `id` is empty for a shadow root.
 */
export function collectMarkers(root: Node, id: string): HydrationMarker[] {
  const found: HydrationMarker[] = [];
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
  let waiting: [marker: HydrationMarker, tag: string] | undefined;
  let rawLengths: string | undefined;

  function enter(element: Element): void {
    if (waiting?.[1] === element.localName.toLowerCase()) {
      waiting[0].element = element;
      waiting = undefined;
    }
    const lengths = RAW_TAG.test(element.localName) && rawLengths;
    if (lengths) rawLengths = undefined;
    if (lengths) found.push(...splitRawText(element, lengths.split(",").map(Number)));
    else visit(contentOf(element));
  }

  function visit(parent: Node): void {
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      const element = node as Element;
      if (node.nodeType === 1 && !isPlacedElsewhere(element)) enter(element);
      const [, owner, kind, detail] = node.nodeType === 8 && MARKER.exec(node.nodeValue!) || [];
      if (owner !== id) continue;
      const comment = node as Comment;
      if (kind === OPEN) found.push({ comment, text: `lit-part ${detail}`.trim() });
      else if (kind === CLOSE) found.push({ comment, text: "/lit-part" });
      else if (kind === NODE) {
        const [index, tag] = detail.split(" ");
        waiting = [{ comment, text: `lit-node ${index}` }, tag.toLowerCase()];
        found.push(waiting[0]);
      } else if (kind === RAW_TEXT) rawLengths = detail;
      else if (kind === PLACEHOLDER && named.has(detail)) enter(named.get(detail)!);
    }
  }

  function isPlacedElsewhere(element: Element): boolean {
    return element.getAttribute(NAMED)?.split("-")[0] === id;
  }

  visit(root);
  return found;
}

/** A `<textarea>`, `<title>` or `<style>` can hold no comment in HTML, so its markers are made here. */
function splitRawText(element: Element, lengths: number[]): HydrationMarker[] {
  const source = element.textContent!;
  const found: HydrationMarker[] = [];
  const nodes: (Node | string)[] = [];
  let at = 0;
  lengths.forEach((length, index) => {
    const text = source.slice(at, at += length);
    if (index % 2 === 0) return nodes.push(text);
    const [open, close] = ["lit-part", "/lit-part"].map((text) => ({
      comment: new Comment(),
      text,
    }));
    found.push(open, close);
    nodes.push(open.comment, ...text ? [text] : [], close.comment);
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
