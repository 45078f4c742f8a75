import type { ChildPart } from "lit-html";
import { clearPart } from "lit-html/directive-helpers.js";

/** Empties a list's part. */
export function removeAllNodes(list: ChildPart): void {
  const parent = list.startNode!.parentNode!;
  const before = textUpTo(list.startNode, "previousSibling");
  const after = before && textUpTo(list.endNode, "nextSibling");
  // One step is much faster than a node at a time, but an element that is put back loses its state.
  if (before && after) parent.replaceChildren(...before.reverse(), ...after);
  clearPart(list);
}

/** The nodes from `node` to an end of its parent, unless one of them is an element. */
function textUpTo(node: Node | null, step: "previousSibling" | "nextSibling"): Node[] | undefined {
  const nodes = [];
  for (; node; node = node[step]) {
    if (node.nodeType === 1) return;
    nodes.push(node);
  }
  return nodes;
}

/** Moves the siblings from `first` to `last` to just before `next`. The focus stays where it is. */
export function moveNodes(first: Node, last: Node, target: Node, next: Node | null): void {
  const parent = target as Element & { moveBefore?: Node["insertBefore"] };
  const canKeepState = !!parent.moveBefore && parent.isConnected && first.isConnected;
  const focused = canKeepState ? null : deepestFocus(parent.ownerDocument);
  for (let node: Node | null = first; node;) {
    const following: Node | null = node === last ? null : node.nextSibling;
    if (canKeepState && node.nodeType === 1) parent.moveBefore!(node, next);
    else parent.insertBefore(node, next);
    node = following;
  }
  if (focused && focused !== deepestFocus(parent.ownerDocument)) {
    focused.focus({ preventScroll: true });
  }
}

/** The element that has the focus, through shadow roots. */
export function deepestFocus(root: DocumentOrShadowRoot): HTMLElement | null {
  const active = root.activeElement as HTMLElement | null;
  return (active?.shadowRoot && deepestFocus(active.shadowRoot)) ?? active;
}
