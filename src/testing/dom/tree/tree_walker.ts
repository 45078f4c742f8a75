// linkedom's walker ignores `currentNode`, which is how lit-html points it at each template.
import { expose, patchMethods } from "../base/patch.ts";

const NodeFilter = {
  FILTER_ACCEPT: 1,
  FILTER_REJECT: 2,
  FILTER_SKIP: 3,
  SHOW_ALL: 0xffffffff,
  SHOW_ELEMENT: 0x1,
  SHOW_TEXT: 0x4,
  SHOW_CDATA_SECTION: 0x8,
  SHOW_PROCESSING_INSTRUCTION: 0x40,
  SHOW_COMMENT: 0x80,
  SHOW_DOCUMENT: 0x100,
  SHOW_DOCUMENT_FRAGMENT: 0x400,
};

type Side = "nextSibling" | "previousSibling";

const ENTRY = { nextSibling: "firstChild", previousSibling: "lastChild" } as const;

class TreeWalker {
  currentNode: Node;

  constructor(
    readonly root: Node,
    readonly whatToShow = NodeFilter.SHOW_ALL,
    readonly filter: globalThis.NodeFilter | null = null,
  ) {
    this.currentNode = root;
  }

  nextNode(): Node | null {
    const inside = this.#search(this.currentNode.firstChild, "nextSibling");
    if (inside) return this.#moveTo(inside);
    for (let at: Node | null = this.currentNode; at && at !== this.root; at = at.parentNode) {
      const found = this.#search(at.nextSibling, "nextSibling");
      if (found) return this.#moveTo(found);
    }
    return null;
  }

  previousNode(): Node | null {
    for (let at: Node | null = this.currentNode; at && at !== this.root;) {
      let found = this.#search(at.previousSibling, "previousSibling");
      for (let inner = found; inner; inner = this.#search(inner.lastChild, "previousSibling")) {
        found = inner;
      }
      if (found) return this.#moveTo(found);
      at = at.parentNode;
      if (at && this.#filterNode(at) === NodeFilter.FILTER_ACCEPT) return this.#moveTo(at);
    }
    return null;
  }

  parentNode(): Node | null {
    for (let at: Node | null = this.currentNode; at && at !== this.root;) {
      at = at.parentNode;
      if (at && this.#filterNode(at) === NodeFilter.FILTER_ACCEPT) return this.#moveTo(at);
    }
    return null;
  }

  firstChild(): Node | null {
    return this.#moveTo(this.#search(this.currentNode.firstChild, "nextSibling"));
  }

  lastChild(): Node | null {
    return this.#moveTo(this.#search(this.currentNode.lastChild, "previousSibling"));
  }

  nextSibling(): Node | null {
    return this.#sibling("nextSibling");
  }

  previousSibling(): Node | null {
    return this.#sibling("previousSibling");
  }

  #sibling(side: Side): Node | null {
    for (let at: Node | null = this.currentNode; at && at !== this.root;) {
      const found = this.#search(at[side], side);
      if (found) return this.#moveTo(found);
      at = at.parentNode;
      if (at && this.#filterNode(at) === NodeFilter.FILTER_ACCEPT) break;
    }
    return null;
  }

  /** The first accepted node among `node` and its siblings on one side, or in a skipped one. */
  #search(node: Node | null, side: Side): Node | null {
    for (; node; node = node[side]) {
      const verdict = this.#filterNode(node);
      if (verdict === NodeFilter.FILTER_ACCEPT) return node;
      const found = verdict !== NodeFilter.FILTER_REJECT && this.#search(node[ENTRY[side]], side);
      if (found) return found;
    }
    return null;
  }

  #filterNode(node: Node): number {
    const { filter } = this;
    if (!(this.whatToShow & 1 << node.nodeType - 1)) return NodeFilter.FILTER_SKIP;
    if (!filter) return NodeFilter.FILTER_ACCEPT;
    return Number(typeof filter === "function" ? filter(node) : filter.acceptNode(node));
  }

  #moveTo(node: Node | null): Node | null {
    return node && (this.currentNode = node);
  }
}

export function installTreeWalker(): void {
  expose({ NodeFilter, TreeWalker });
  patchMethods([Document], {
    createTreeWalker: (_, root, whatToShow, filter) => new TreeWalker(root, whatToShow, filter),
  });
}
