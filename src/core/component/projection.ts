import { protectView } from "./light_children.ts";

/** Before a slot's name, this keeps it from acting as a slot of an enclosing shadow root. */
export const CLAIMED = "light:";

/** On a host that a server wrote, an id. What holds its children has that id as `SLOT_OF`. */
export const LIGHT_HOST = "data-light";
export const SLOT_OF = "data-slot-of";

/** The host whose children each slot shows. */
export const hostsBySlot: WeakMap<Node, Element> = new WeakMap();
let lastId = 0;
/** The hosts that have a projection. */
export const hosts: WeakSet<Node> = new WeakSet();

/**
 * Shows a host's children in the `<slot>`s of its view, where there is no shadow root to do it.
 *
 * The children stay together and in order, lit-html's markers included, so the parent's template
 * can go on changing them. One that goes to a named slot leaves a comment in its place.
 */
export class Projection {
  /**
   * The view ends here. What is appended to the host lands after it. Its text is an id, which the
   * slots that show children repeat, so that a copy of the host can tell those from the view.
   */
  readonly end: Comment = new Comment(CLAIMED + ++lastId);
  #host: Element;
  /** Holds the children: the default slot while it shows them, and otherwise a fragment. */
  children: ParentNode = new DocumentFragment();
  /** The children for named slots, by the comment that stands for each. */
  readonly named: Map<Node, Element> = new Map();
  /** Holds the named children that no slot shows. */
  readonly unplaced: DocumentFragment = new DocumentFragment();
  /** The own content of each slot that shows children. */
  readonly fallbacks: Map<Element, DocumentFragment> = new Map();
  #observer = new MutationObserver(() => this.update());

  constructor(host: Element) {
    hosts.add(this.#host = host);
    protectView(host, this);
  }

  /** Removes the children. Those in named slots follow their comments at the next update. */
  clear(): void {
    while (this.end.nextSibling) this.end.nextSibling.remove();
    this.children.replaceChildren();
  }

  /** Empties the host for its view. Of a server's view or a copied one, the slots' content stays. */
  takeChildren(): this {
    const host = this.#host;
    const nodes = [...host.childNodes] as Comment[];
    const end = nodes.findIndex((node) => node.nodeType === 8 && node.data.startsWith(CLAIMED));
    const id = nodes[end]?.data ?? host.getAttribute(LIGHT_HOST);
    for (const holder of id ? host.querySelectorAll(`[${SLOT_OF}="${id}"]`) : [host]) {
      this.children.append(...((holder as HTMLTemplateElement).content ?? holder).childNodes);
    }
    if (end >= 0) this.children.append(...nodes.slice(end + 1));
    host.replaceChildren(this.end);
    return this;
  }

  /** Puts every child in its slot, and watches for the next change. */
  update(): void {
    const host = this.#host;
    while (this.end.nextSibling) this.children.append(this.end.nextSibling);
    this.#sortOutNamed();

    const slots = new Map<string, Element>();
    for (const slot of host.querySelectorAll("slot")) {
      if (ownerOf(slot) !== host) continue;
      if (!slot.name.startsWith(CLAIMED)) slot.name = CLAIMED + slot.name;
      const name = slot.name.slice(CLAIMED.length);
      if (!slots.has(name)) slots.set(name, slot);
    }

    const children = [...this.children.childNodes] as Node[];
    const hasContent = children.some((node) =>
      node.nodeType === 1 || (node.nodeType === 3 && node.textContent!.trim())
    );
    const defaultSlot = hasContent ? slots.get("") : undefined;
    const holder = defaultSlot ??
      (this.children.nodeType === 1 ? new DocumentFragment() : this.children);
    const contents = new Map<ParentNode, Node[]>([[this.children = holder, children]]);
    for (const node of children) {
      const child = this.named.get(node);
      if (!child) continue;
      const place = slots.get(child.slot) ?? this.unplaced;
      (contents.get(place) ?? contents.set(place, []).get(place)!).push(child);
    }
    for (const [place, nodes] of contents) this.#fill(place, nodes);
    for (const [slot, fallback] of this.fallbacks) {
      if (contents.has(slot)) {
        slot.setAttribute(SLOT_OF, this.end.data);
        continue;
      }
      slot.removeAttribute(SLOT_OF);
      slot.append(fallback);
      this.fallbacks.delete(slot);
      hostsBySlot.delete(slot);
    }

    this.#observer.disconnect();
    // A slot that comes later matters only if it has children to show, or a shadow root's to keep out.
    const subtree = children.length > 0 || host.getRootNode().nodeType !== 9;
    const options = { childList: true, subtree, attributeFilter: ["slot", "name"] };
    for (const target of [host, this.unplaced]) this.#observer.observe(target, options);
    // Text that was blank may come to count as content.
    this.#observer.observe(holder, { ...options, characterData: true });
  }

  /** Swaps children that name a slot for comments, and follows what was done to either since. */
  #sortOutNamed(): void {
    for (const [marker, child] of this.named) {
      const { parentNode } = child;
      const isOurs = parentNode === this.unplaced || this.fallbacks.has(parentNode as Element);
      if (
        isOurs && child.slot && marker.parentNode === this.children &&
        parentNode !== this.children
      ) continue;
      this.named.delete(marker);
      if (!isOurs || parentNode === this.children) (marker as Comment).remove();
      else if (marker.parentNode) (marker as Comment).replaceWith(child);
      else child.remove();
    }
    for (const child of [...this.children.children]) {
      if (!child.slot) continue;
      const marker = new Comment();
      child.replaceWith(marker);
      this.named.set(marker, child);
    }
  }

  /** Moves only the nodes that are out of place, since a moved element loses its focus. */
  #fill(place: ParentNode, nodes: Node[]): void {
    if (place.nodeType === 1 && !this.fallbacks.has(place as Element)) {
      const fallback = new DocumentFragment();
      fallback.append(...place.childNodes);
      this.fallbacks.set(place as Element, fallback);
      hostsBySlot.set(place, this.#host);
    }
    let next: Node | null = place.firstChild;
    for (const node of nodes) {
      if (node === next) next = next.nextSibling;
      else place.insertBefore(node, next);
    }
  }
}

/** The host in whose view `slot` was written, which is not the one that it was handed to as a child. */
function ownerOf(slot: Element): Node | null {
  let node: Node | null = slot.parentNode;
  while (node && !hosts.has(node)) node = (hostsBySlot.get(node) ?? node).parentNode;
  return node;
}
