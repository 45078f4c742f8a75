// linkedom calls back in the middle of an insertion, and loses nodes that replace their parent.
import { patchWithReactions } from "../base/reactions.ts";
import { assertChild, documentOf, remove, replaceAll, splice } from "./splice.ts";
import { patchMethods } from "../base/patch.ts";

/** Turns the arguments of `append` and its kin into one node. */
function gather(context: Node, values: unknown[]): Node {
  const owner = documentOf(context);
  const nodes = values.map((value) =>
    value instanceof Node ? value : owner.createTextNode(String(value))
  );
  if (nodes.length === 1) return nodes[0];
  const fragment = owner.createDocumentFragment();
  for (const node of nodes) splice(fragment, node, null);
  return fragment;
}

/** The nearest sibling on one side that is not about to move. */
function staying(node: Node, side: "previousSibling" | "nextSibling", moving: unknown[]) {
  let sibling = node[side];
  while (sibling && moving.includes(sibling)) sibling = sibling[side];
  return sibling;
}

/** Puts `node` at a position of `insertAdjacentElement`. Says whether there is such a place. */
export function insertAdjacent(element: Element, position: string, node: Node): boolean {
  const place = new Map<string, [Node | null, Node | null]>([
    ["beforebegin", [element.parentNode, element]],
    ["afterbegin", [element, element.firstChild]],
    ["beforeend", [element, null]],
    ["afterend", [element.parentNode, element.nextSibling]],
  ]).get(position.toLowerCase());
  if (!place) throw new DOMException(`"${position}" is not a position`, "SyntaxError");
  if (place[0]) splice(place[0], node, place[1]);
  return !!place[0];
}

export function patchChildren(): void {
  patchWithReactions([Node], {
    appendChild(node: Node): Node {
      splice(this, node, null);
      return node;
    },
    insertBefore(node: Node, child: Node | null): Node {
      splice(this, node, child ?? null);
      return node;
    },
    removeChild(child: Node): Node {
      assertChild(this, child);
      remove(child);
      return child;
    },
    replaceChild(node: Node, child: Node): Node {
      assertChild(this, child);
      splice(this, node, child.nextSibling, [child]);
      return child;
    },
  });

  patchMethods<Node>([Document, DocumentFragment, Element], {
    append: (parent, ...values) => splice(parent, gather(parent, values), null),
    prepend: (parent, ...values) => splice(parent, gather(parent, values), parent.firstChild),
    replaceChildren: (parent, ...values) => replaceAll(parent, gather(parent, values)),
  }, patchWithReactions);

  patchWithReactions<Node>([CharacterData, Element], {
    before(...values: unknown[]): void {
      const parent = this.parentNode;
      if (!parent) return;
      const previous = staying(this, "previousSibling", values);
      splice(parent, gather(this, values), previous ? previous.nextSibling : parent.firstChild);
    },
    after(...values: unknown[]): void {
      const parent = this.parentNode;
      const next = staying(this, "nextSibling", values);
      if (parent) splice(parent, gather(this, values), next);
    },
    replaceWith(...values: unknown[]): void {
      const parent = this.parentNode;
      const next = staying(this, "nextSibling", values);
      if (parent) splice(parent, gather(this, values), next, [this]);
    },
    remove(): void {
      remove(this);
    },
  });

  patchMethods([Element], {
    insertAdjacentElement: (element, position, other) =>
      insertAdjacent(element, position, other) ? other : null,
    insertAdjacentText: (element, position, text) =>
      void insertAdjacent(element, position, element.ownerDocument.createTextNode(text)),
  }, patchWithReactions);
}
