// `<slot>` for a "light host", the element of a component with `shadow: false`. Native slots work only
// in a shadow root, so here the host's children are really moved into the `<slot>`s that it renders.
//
// The parent's template, or React or Vue, still owns those children, and goes on inserting and
// removing nodes among them. Moving each child to its own slot would separate it from the comments
// that lit-html finds it by. So the children always stay together and in order, comments included: in
// the default slot, or in a fragment while no slot shows them. Only a child with a `slot` attribute
// leaves, and a placeholder comment keeps its position. A `MutationObserver` calls `update` after
// each change, which also removes a named child whose placeholder has been removed.

/** Put before a slot's name, so that it does not act as a slot of an enclosing shadow root. */
export const CLAIMED = "light:";

/** On a host that a server wrote, an id. Each element that holds its children has it as `SLOT_OF`. */
export const LIGHT_HOST = "data-light";
export const SLOT_OF = "data-slot-of";

/** The host whose children each slot shows. */
export const hostsBySlot: WeakMap<Node, Element> = new WeakMap();
/** The hosts that have a projection, or will have one when they hydrate. */
export const lightHosts: WeakSet<Node> = new WeakSet();
const projections = new WeakMap<Node, Projection>();
let lastId = 0;

/** Holds a light host's children. That is a {@linkcode Projection}, unless the host never has a slot. */
export type LightChildren = Omit<Projection, "fallbacks">;

/** Shows one host's children in the `<slot>`s that it renders. */
export class Projection {
  /**
   * The rendered nodes end here, so whatever follows was appended as a child. Its text is an id that
   * the filled slots repeat as `SLOT_OF`, by which a clone of the host finds its children again.
   */
  readonly end: Comment = new Comment(CLAIMED + ++lastId);
  #host: Element;
  /** Holds the children: the default slot while it shows them, and otherwise a fragment. */
  children: ParentNode = new DocumentFragment();
  /** The children for named slots, by their placeholders. */
  readonly named: Map<Node, Element> = new Map();
  /** Holds the named children that no slot shows. */
  readonly unplaced: DocumentFragment = new DocumentFragment();
  /** The fallback content of each slot that shows children in its place. */
  readonly fallbacks: Map<Element, DocumentFragment> = new Map();
  #observer = new MutationObserver(() => this.update());

  constructor(host: Element) {
    lightHosts.add(this.#host = host);
    projections.set(host, this);
    redirectChildSetters(Object.getPrototypeOf(host));
  }

  /** Takes the children out of the host. In a server's HTML or a clone, they are in slots already. */
  takeChildren(): void {
    const host = this.#host;
    const nodes = [...host.childNodes] as Comment[];
    const end = nodes.findIndex((node) => node.nodeType === 8 && node.data.startsWith(CLAIMED));
    const id = nodes[end]?.data ?? host.getAttribute(LIGHT_HOST);
    for (const container of id ? host.querySelectorAll(`[${SLOT_OF}="${id}"]`) : [host]) {
      this.children.append(...((container as HTMLTemplateElement).content ?? container).childNodes);
    }
    if (end >= 0) this.children.append(...nodes.slice(end + 1));
    host.replaceChildren(this.end);
  }

  /** Puts every child in its slot, and watches for the next change. */
  update(): void {
    const host = this.#host;
    while (this.end.nextSibling) this.children.append(this.end.nextSibling);
    this.#syncNamedChildren();

    const slots = new Map<string, Element>();
    for (const slot of host.querySelectorAll("slot")) {
      if (hostOfSlot(slot) !== host) continue;
      if (!slot.name.startsWith(CLAIMED)) slot.name = CLAIMED + slot.name;
      const name = slot.name.slice(CLAIMED.length);
      if (!slots.has(name)) slots.set(name, slot);
    }

    const children = [...this.children.childNodes] as Node[];
    const hasContent = children.some((node) =>
      node.nodeType === 1 || (node.nodeType === 3 && node.textContent!.trim())
    );
    const defaultSlot = hasContent ? slots.get("") : undefined;
    const container = defaultSlot ??
      (this.children.nodeType === 1 ? new DocumentFragment() : this.children);
    const contents = new Map<ParentNode, Node[]>([[this.children = container, children]]);
    for (const node of children) {
      const child = this.named.get(node);
      if (!child) continue;
      const target = slots.get(child.slot) ?? this.unplaced;
      (contents.get(target) ?? contents.set(target, []).get(target)!).push(child);
    }
    for (const [target, nodes] of contents) this.#fill(target, nodes);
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
    // Watching the whole subtree is costly. A slot that is rendered later matters only if there are
    // children for it, or if it would take those of an enclosing shadow root.
    const subtree = children.length > 0 || host.getRootNode().nodeType !== 9;
    const options = { childList: true, subtree, attributeFilter: ["slot", "name"] };
    for (const node of [host, this.unplaced]) this.#observer.observe(node, options);
    // Text that was blank may come to count as content.
    this.#observer.observe(container, { ...options, characterData: true });
  }

  /** Catches up with what others did to named children or placeholders, and then swaps in new ones. */
  #syncNamedChildren(): void {
    for (const [placeholder, child] of this.named) {
      const { parentNode } = child;
      const isOurs = parentNode === this.unplaced || this.fallbacks.has(parentNode as Element);
      if (
        isOurs && child.slot && placeholder.parentNode === this.children &&
        parentNode !== this.children
      ) continue;
      this.named.delete(placeholder);
      if (!isOurs || parentNode === this.children) (placeholder as Comment).remove();
      else if (placeholder.parentNode) (placeholder as Comment).replaceWith(child);
      else child.remove();
    }
    for (const child of [...this.children.children]) {
      if (!child.slot) continue;
      const placeholder = new Comment();
      child.replaceWith(placeholder);
      this.named.set(placeholder, child);
    }
  }

  /** Moves only the nodes that are out of place, since a moved element loses its focus. */
  #fill(target: ParentNode, nodes: Node[]): void {
    if (target.nodeType === 1 && !this.fallbacks.has(target as Element)) {
      const fallback = new DocumentFragment();
      fallback.append(...target.childNodes);
      this.fallbacks.set(target as Element, fallback);
      hostsBySlot.set(target, this.#host);
    }
    let next: Node | null = target.firstChild;
    for (const node of nodes) {
      if (node === next) next = next.nextSibling;
      else target.insertBefore(node, next);
    }
  }
}

/** The host that rendered `slot`. A host that only received it as a child is passed over. */
function hostOfSlot(slot: Element): Node | null {
  let node: Node | null = slot.parentNode;
  while (node && !lightHosts.has(node)) node = (hostsBySlot.get(node) ?? node).parentNode;
  return node;
}

/**
 * React and Vue change a lone text child by `textContent =`, which would erase the rendered nodes too.
 * So whatever replaces all of a light host's children replaces only those that it was given.
 * `prototype` is that of the component's own element class, and none of the platform's.
 */
function redirectChildSetters(prototype: Element): void {
  if (Object.hasOwn(prototype, "replaceChildren")) return;
  const native = Object.getPrototypeOf(prototype);

  prototype.replaceChildren = function (this: Element, ...nodes: (Node | string)[]): void {
    const { end, children } = projections.get(this) ?? {};
    // Only Mortise can pass `end`, and it does mean to replace the rendered nodes.
    if (!end || nodes.includes(end)) return native.replaceChildren.apply(this, nodes);
    while (end.nextSibling) end.nextSibling.remove();
    // The children in named slots follow their placeholders at the next `update`.
    children!.replaceChildren();
    this.append(...nodes);
  };
  for (const name of ["textContent", "innerText", "innerHTML"]) {
    if (Object.hasOwn(prototype, name)) continue;
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(): unknown {
        return Reflect.get(native, name, this);
      },
      set(this: Element, value: string | null): void {
        if (!projections.has(this)) return void Reflect.set(native, name, value, this);
        this.replaceChildren();
        if (value == null || value === "") return;
        if (name === "innerHTML") this.insertAdjacentHTML("beforeend", value);
        else this.append(`${value}`);
      },
    });
  }
}
