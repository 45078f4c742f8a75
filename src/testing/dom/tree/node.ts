// What a node says of itself: its name, its root and its place.
import { namespaceOf } from "../base/classes.ts";
import { attributesOf } from "../base/linked_list.ts";
import { patch, patchGetters, patchMethods } from "../base/patch.ts";
import { ancestorOf, findById, rootOf } from "../base/walk.ts";

const POSITIONS = {
  DOCUMENT_POSITION_DISCONNECTED: 1,
  DOCUMENT_POSITION_PRECEDING: 2,
  DOCUMENT_POSITION_FOLLOWING: 4,
  DOCUMENT_POSITION_CONTAINS: 8,
  DOCUMENT_POSITION_CONTAINED_BY: 16,
  DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC: 32,
};

function pathTo(node: Node | null): Node[] {
  const path = [];
  for (; node; node = node.parentNode) path.push(node);
  return path.reverse();
}

function positionOf(node: Node, other: Node): number {
  if (node === other) return 0;
  const [mine, theirs] = [pathTo(node), pathTo(other)];
  const fork = mine.findIndex((step, depth) => step !== theirs[depth]);
  if (fork === 0) {
    return Node.DOCUMENT_POSITION_DISCONNECTED | Node.DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC |
      Node.DOCUMENT_POSITION_FOLLOWING;
  }
  if (fork < 0) return Node.DOCUMENT_POSITION_CONTAINED_BY | Node.DOCUMENT_POSITION_FOLLOWING;
  if (!theirs[fork]) return Node.DOCUMENT_POSITION_CONTAINS | Node.DOCUMENT_POSITION_PRECEDING;
  let sibling: Node | null = mine[fork];
  while (sibling && sibling !== theirs[fork]) sibling = sibling.nextSibling;
  return sibling ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
}

/** Text that is the same for two nodes just when they are equal, children aside. */
function signatureOf(node: Node): string {
  const attributes = node instanceof Element ? attributesOf(node) : [];
  const pairs = attributes.map(({ name, value }) => `${name}=${value}`).sort();
  return JSON.stringify([node.nodeName, node.nodeValue, pairs]);
}

function isEqual(node: Node, other: Node | null): boolean {
  if (!other || signatureOf(node) !== signatureOf(other)) return false;
  const [mine, theirs] = [[...node.childNodes], other.childNodes];
  return mine.length === theirs.length && mine.every((child, at) => isEqual(child, theirs[at]));
}

export function patchNodes(): void {
  Object.assign(Node, POSITIONS);
  patch([Node], POSITIONS);
  patchGetters([Node], { isConnected: (node) => rootOf(node, true) instanceof Document });
  patchMethods([Node], {
    getRootNode: (node, options?: GetRootNodeOptions) => rootOf(node, options?.composed),
    compareDocumentPosition: positionOf,
    isEqualNode: isEqual,
  });
  patch([Node], {
    get nodeName(): string {
      if (this instanceof DocumentFragment) return "#document-fragment";
      const { localName } = this as Element;
      return this instanceof HTMLElement ? localName.toUpperCase() : localName;
    },
    toString: Object.prototype.toString,
    // Both runtimes would otherwise print the whole linked list when an assertion fails.
    [Symbol.for("nodejs.util.inspect.custom")](): string {
      if (this instanceof Element) return this.outerHTML;
      return this.nodeValue === null ? this.nodeName : `${this.nodeName} "${this.nodeValue}"`;
    },
    [Symbol.for("Deno.privateCustomInspect")]: undefined,
  });

  patchGetters([Element], { tagName: (element) => element.nodeName, namespaceURI: namespaceOf });

  patch([SVGElement], {
    get ownerSVGElement(): Element | null {
      return ancestorOf(this, SVGSVGElement);
    },
    set ownerSVGElement(_: unknown) {
      // linkedom's constructor and parser assign it.
    },
  });

  patchMethods<Node>([Document, DocumentFragment], { getElementById: findById });
}
