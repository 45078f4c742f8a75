import { type ChildPart, nothing } from "lit-html";
import { clearPart, setChildPartValue } from "lit-html/directive-helpers.js";

/** Removes a row's nodes and releases its directives. */
export function removeRow(part: ChildPart): void {
  // lit-html's `removePart` would leave the end marker, and a directive that is the row's whole value.
  setChildPartValue(part, nothing);
  (part.startNode as ChildNode).remove();
  (part.endNode as ChildNode).remove();
}

/** Removes every row of a list, and releases their directives. */
export function removeAllRows(list: ChildPart): void {
  const parent = list.startNode!.parentNode!;
  const before = textUpTo(list.startNode, "previousSibling");
  const after = before && textUpTo(list.endNode, "nextSibling");
  // One step is much faster than a node at a time, but an element that is put back loses its state.
  if (before && after) {
    parent.textContent = "";
    parent.append(...before.reverse(), ...after);
  }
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

/** Moves the rows from `first` to `last` to just before `next`. The focus stays where it is. */
export function moveRows(first: ChildPart, last: ChildPart, next: Node | null): void {
  const parent = first.startNode!.parentNode as Element & {
    moveBefore?: Node["insertBefore"];
  };
  const canKeepState = !!parent.moveBefore && parent.isConnected;
  const focused = canKeepState ? null : deepestFocus(parent.ownerDocument);
  for (let node = first.startNode, isLast = false; !isLast;) {
    const following = node!.nextSibling;
    isLast = node === last.endNode;
    if (canKeepState && node!.nodeType === 1) parent.moveBefore!(node!, next);
    else parent.insertBefore(node!, next);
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
