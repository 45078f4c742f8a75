import { isWithin, parentOrHost, retarget, rootOf } from "../base/walk.ts";
import { slotOf } from "../base/slot_assignment.ts";

/** One stop on an event's way up, with the targets that its listeners see. */
export interface Stop {
  node: EventTarget;
  target: EventTarget;
  relatedTarget: unknown;
}

/** The stops of an event, from `start` through slots and shadow roots to the window. */
export function pathOf(start: EventTarget, event: Event): Stop[] {
  const related = (event as MouseEvent).relatedTarget;
  if (!(start instanceof Node)) return [{ node: start, target: start, relatedTarget: related }];
  const path: Stop[] = [];
  let target: Node = start;
  let targetRoot = rootOf(start);
  for (let node: Node | null = start; node;) {
    const relatedTarget = related instanceof Node ? retarget(related, node) : related;
    // A move within a shadow tree is no news outside it.
    if (relatedTarget === target && related !== start) break;
    path.push({ node, target, relatedTarget });
    if (node === document && event.type !== "load") {
      path.push({ node: globalThis, target, relatedTarget });
    }
    if (node === targetRoot && node instanceof ShadowRoot) {
      if (!event.composed) break;
      target = node.host;
      targetRoot = rootOf(target);
    }
    node = slotOf(node) ?? parentOrHost(node);
  }
  return path;
}

/** The stops that `observer` may know of: all but those in closed shadow trees that it is outside. */
export function visiblePath(path: Stop[], observer: EventTarget): EventTarget[] {
  return path.map(({ node }) => node).filter((node) => {
    if (!(node instanceof Node)) return true;
    for (let root = rootOf(node); root instanceof ShadowRoot; root = rootOf(root.host)) {
      if (root.mode === "closed") return observer instanceof Node && isWithin(observer, root);
    }
    return true;
  });
}
