import { elementsIn } from "./linked_list.ts";

/** The shadow root of each host, closed ones too. */
export const shadowRoots: WeakMap<Node, ShadowRoot> = new WeakMap();

/** A node's parent, or a shadow root's host. */
export function parentOrHost(node: Node): Node | null {
  return node.parentNode ?? (node instanceof ShadowRoot ? node.host : null);
}

/** The top of a node's tree. With `composed`, it is looked for beyond shadow roots. */
export function rootOf(node: Node, composed = false): Node {
  for (let above; (above = composed ? parentOrHost(node) : node.parentNode);) node = above;
  return node;
}

/** Whether `node` is `ancestor` or is below it, through shadow roots too. */
export function isWithin(node: Node | null, ancestor: Node): boolean {
  while (node && node !== ancestor) node = parentOrHost(node);
  return !!node;
}

/** The nearest element above `node`, in its own tree, that is a `Class`. */
export function ancestorOf<T extends Element>(node: Node, Class: new () => T): T | null {
  let above = node.parentNode;
  while (above && !(above instanceof Class)) above = above.parentNode;
  return above;
}

/** `root` and the elements below it, without those in shadow roots. */
export function treeOf(root: Node): Node[] {
  return [root, ...elementsIn(root)];
}

/** The elements at and below `root`, in shadow-including tree order. */
export function deepElements(root: Node): Element[] {
  const found: Element[] = [];
  // Not by recursion, since components may nest to any depth.
  const pending = elementsIn(root).reverse();
  if (root instanceof Element) pending.push(root);
  for (let element; (element = pending.pop());) {
    found.push(element);
    const shadow = shadowRoots.get(element);
    if (shadow) { for (const inner of elementsIn(shadow).reverse()) pending.push(inner); }
  }
  return found;
}

/** What `observer` sees in place of `node`: the host of any shadow tree that it is outside of. */
export function retarget(node: Node, observer: unknown): Node {
  for (let root = rootOf(node); root instanceof ShadowRoot; root = rootOf(node)) {
    if (observer instanceof Node && isWithin(observer, root)) break;
    node = root.host;
  }
  return node;
}

/** The first element below `root` with this id. */
export function findById(root: Node, given: unknown): Element | null {
  const id = String(given);
  return id && elementsIn(root).find((element) => element.getAttribute("id") === id) || null;
}

/** What `slot.assign()` gave each slot. */
export const manualNodes: WeakMap<Node, Node[]> = new WeakMap();

/** The slots of a shadow root, in tree order. */
export function slotsIn(root: ShadowRoot): HTMLSlotElement[] {
  return elementsIn(root).filter((element) => element instanceof HTMLSlotElement);
}

function pick(slots: HTMLSlotElement[], root: ShadowRoot, node: Node): HTMLSlotElement | undefined {
  if (!(node instanceof Element || node instanceof Text)) return;
  if (root.slotAssignment === "manual") {
    return slots.find((slot) => manualNodes.get(slot)?.includes(node));
  }
  const name = node instanceof Element && node.getAttribute("slot") || "";
  return slots.find((slot) => slot.name === name);
}

/** The slot that shows a node, in a closed shadow root too. */
export function slotOf(node: Node): HTMLSlotElement | undefined {
  const root = node.parentNode && shadowRoots.get(node.parentNode);
  return root ? pick(slotsIn(root), root, node) : undefined;
}

/** The host's children that a slot shows. */
export function assignedTo(slot: HTMLSlotElement): Node[] {
  const root = rootOf(slot);
  if (!(root instanceof ShadowRoot)) return [];
  if (root.slotAssignment === "manual") {
    return (manualNodes.get(slot) ?? []).filter((node) => node.parentNode === root.host);
  }
  const slots = slotsIn(root);
  return [...root.host.childNodes].filter((node) => pick(slots, root, node) === slot);
}
