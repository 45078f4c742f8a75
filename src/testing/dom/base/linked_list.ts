// linkedom keeps a tree as one doubly linked list: an element, its attributes, its descendants,
// then an end mark. Its own ways to change that list call methods that a component may override,
// and put attributes in reverse order. So this file, and no other, works on the list itself.

type ListNode = { nodeType: number } & { [key: symbol]: ListNode };

let NEXT: symbol, PREV: symbol, END: symbol;

/** Finds the list's keys, which linkedom does not export, on one of its elements. */
export function findLinkKeys(sample: object): void {
  [NEXT, PREV, END] = ["next", "prev", "end"].map((name) => {
    const key = Object.getOwnPropertySymbols(sample).find((key) => key.description === name);
    if (key) return key;
    throw new Error("@mortise/core/testing cannot work with this linkedom; install linkedom@0.18");
  });
}

function endOf(link: ListNode): ListNode {
  return link[END] ?? link;
}

function join(previous: ListNode, next: ListNode): void {
  previous[NEXT] = next;
  next[PREV] = previous;
}

/** Puts a node that has no parent before `child`, or last. It calls no watcher. */
export function link(parent: Node, node: Node, child: Node | null): void {
  const start = node as unknown as ListNode;
  const next = child as unknown as ListNode ?? endOf(parent as unknown as ListNode);
  join(next[PREV], start);
  join(endOf(start), next);
  Reflect.set(node, node instanceof Attr ? "ownerElement" : "parentNode", parent);
}

/** Takes a child or an attribute out. It calls no watcher. */
export function unlink(node: Node): void {
  const start = node as unknown as ListNode;
  join(start[PREV], endOf(start)[NEXT]);
  Reflect.set(start, PREV, null);
  Reflect.set(endOf(start), NEXT, null);
  Reflect.set(node, node instanceof Attr ? "ownerElement" : "parentNode", null);
}

/** An element's attributes, in order. */
export function attributesOf(element: Element): Attr[] {
  const attributes: unknown[] = [];
  for (let at = (element as unknown as ListNode)[NEXT]; at.nodeType === 2; at = at[NEXT]) {
    attributes.push(at);
  }
  return attributes as Attr[];
}

/** The elements below `root` in tree order, without those in shadow roots. */
export function elementsIn(root: Node): Element[] {
  const elements: unknown[] = [];
  const end = endOf(root as unknown as ListNode);
  for (let at = root as unknown as ListNode; at !== end;) {
    at = at[NEXT];
    if (at.nodeType === 1) elements.push(at);
  }
  return elements as Element[];
}
