import { elementsIn } from "./links.ts";
import { rootOf, shadowRoots } from "./walk.ts";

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
