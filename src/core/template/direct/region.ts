// A region is a binding between tags. It does the job of lit-html's `ChildPart`, but writes text,
// templates and arrays to the DOM itself. It makes a real part only for what it cannot show, such as a
// directive or a DOM node. That part then gets every value, and hands back those that a region can
// show (intercept.ts). A component renders into a region too, and so does each row of `each`.
//
// `content` always says what the region last put between its bounds. Before it shows something else,
// it disconnects the bindings inside, so that none goes on following a signal for nodes that are gone.
//
// It would be simpler to keep a reference to the nodes and trust it. But page translators, extensions
// and `normalize()` replace text nodes, and typing in a `contenteditable` deletes comments and
// elements. So a bound is never a text node, and a region checks that its text node is still in place
// before it writes to it.
import { noChange, nothing, type Part } from "lit-html";
import {
  clearPart,
  getCommittedValue,
  isPrimitive,
  setCommittedValue,
} from "lit-html/directive-helpers.js";
import type { PartOptions } from "../owner.ts";
import { type Connectable, DirectBinding } from "./binding.ts";
import { type BindingSpec, Blueprint, blueprintOf } from "./blueprint.ts";
import { createChildPart, type Interceptor } from "./intercept.ts";
import { isTemplate, type LitRootPart } from "./lit_internals.ts";
import { type CopyOwner, TemplateCopy } from "./template_copy.ts";

/** A primitive that is shown as text. The DOM converts it. */
export type TextValue = string | number | boolean | bigint;

const FOREIGN = {} as { readonly isForeign: true };

/**
 * What a region shows. It is one field, and not a tag beside a value, because it is also the committed
 * value of the region's part: when the two differ, a directive has changed the nodes.
 */
type RegionContent =
  | undefined // It has had no value yet.
  | typeof nothing // It is empty.
  | TextValue // Text, in the node `first`.
  | Blueprint // A copy of this template.
  | Region // An array. This is the region itself, from which an `each` can take the items.
  | typeof FOREIGN; // Nodes that lit-html or a directive manages.

/** A part's committed value, if that is a list. The part's next list may reuse its items. */
export interface ItemList {
  /** Removes the items from this list, and returns them. Each is between comments of its own. */
  takeItems?(): Region[] | undefined;
}

function connectAll(bindings: DirectBinding[] | undefined, isConnected: boolean): void {
  if (!bindings) return;
  for (const binding of bindings) binding?.setConnected(isConnected);
}

export class Region extends DirectBinding implements CopyOwner, Interceptor, ItemList {
  declare part: LitRootPart | undefined;
  content: RegionContent = undefined;
  /** The comment before it. Without one, it fills `#parent`. */
  start: Node | null = null;
  /** The node after it. Without one, it reaches to the end of its parent. */
  end: Node | null = null;
  /** Its text node, or the first node of its template. Other code may have put its own before that. */
  first: Node | null = null;
  #parent: Node | undefined;
  /** The region whose template or array it is in. */
  #outer: Region | undefined;
  /** Whether it is in a template with a `contenteditable`, however deep. */
  #isEditable: boolean;
  #copy: TemplateCopy | undefined;
  /** A region for each item of its array. */
  #items: Region[] | undefined;
  /** The last values of its template or its array, where `#rebuildIfDeleted` may need them. */
  #values: readonly unknown[] | undefined;

  /** It fills `parent`, unless it is given bounds by {@linkcode between}. */
  constructor(options: PartOptions, parent?: Node, outer?: Region, isEditable = false) {
    super(options, outer?.isConnected ?? options.isConnected ?? true);
    this.#parent = parent;
    this.#outer = outer;
    this.#isEditable = isEditable;
  }

  between(start: Node, end: Node | null): this {
    this.start = start;
    this.end = end;
    return this;
  }

  protected get root(): Connectable | undefined {
    return this.part;
  }

  get expectsUpdates(): boolean {
    return true;
  }

  get #bindings(): DirectBinding[] | undefined {
    return this.#copy?.bindings ?? this.#items;
  }

  /** The parent of its nodes. */
  protected get container(): Node {
    return (this.start ? this.start.parentNode : this.#parent)!;
  }

  /** The parent that directives see. While its template is in a fragment, it is where that will go. */
  get parentNode(): Node {
    const { container } = this;
    return container?.nodeType === 11 && this.#outer ? this.#outer.parentNode : container;
  }

  override setConnected(isConnected: boolean): void {
    if (isConnected === this.isConnected) return;
    super.setConnected(isConnected);
    connectAll(this.#bindings, isConnected);
  }

  protected commit(value: unknown): void {
    if (isPrimitive(value)) {
      if (value == null || value === "") value = nothing;
      if (value === this.content || value === noChange) return;
      const isIntact = value !== nothing && !this.#isEditable && this.#hasOnlyItsText();
      if (isIntact) (this.first as Text).data = value as string;
      else if (this.#rebuildIfDeleted()) return;
      else if (value === nothing) this.replace();
      else this.#showText(value as string);
      this.content = value as TextValue | typeof nothing;
    } else if (isTemplate(value)) {
      const { content } = this;
      const isSame = content instanceof Blueprint && content.strings === value.strings;
      this.#showTemplate(isSame ? content : blueprintOf(value), value.values);
    } else if (Array.isArray(value)) this.#showItems(value);
    else this.setViaPart(value);
  }

  protected createPart(): Part {
    this.addMarkers();
    const part = createChildPart(this);
    setCommittedValue(part, this.content ?? nothing);
    return part;
  }

  intercept(value: unknown, isFromDirective: boolean): boolean {
    const part = this.part!;
    // A directive such as `keyed` or `repeat` has taken the nodes over.
    if (getCommittedValue(part) !== (this.content ?? nothing)) this.release();
    if (value === noChange) return false;
    // A directive that returns an array may count on lit-html's parts for the items, as `cache` does.
    if (isPrimitive(value) || isTemplate(value) || !isFromDirective && Array.isArray(value)) {
      this.commit(value);
      setCommittedValue(part, this.content);
      return false;
    }
    if (this.#rebuildIfDeleted()) return false;
    this.release();
    return true;
  }

  regionFor(spec: BindingSpec, slots: unknown[], isEditable: boolean): Region {
    const node = slots[spec.node] as Node;
    const region = new Region(this.options, node, this, isEditable);
    if (!spec.fillsElement) return region.between(node, node.nextSibling);
    region.content = slots[spec.slot] as TextValue | undefined;
    region.first = slots[spec.slot + 1] as Text | undefined ?? null;
    return region;
  }

  takeItems(): Region[] | undefined {
    return this.#items?.splice(0);
  }

  /** Disconnects the bindings inside it, and leaves its nodes for someone else to keep or remove. */
  release(): void {
    const bindings = this.#bindings;
    this.content = FOREIGN;
    if (this.#copy) this.#copy.isReleased = true;
    this.#copy = this.#items = this.#values = undefined;
    connectAll(bindings, false);
  }

  /** Gives it the start comment that a part or an array needs, if it has none. */
  addMarkers(): void {
    this.start ??= this.container.insertBefore(new Comment(), this.#firstToRemove());
  }

  /** Removes what it shows, and puts `node` there. */
  protected replace(node?: Node): void {
    this.#clear();
    if (node) this.container.insertBefore(node, this.end);
  }

  /** Updates the copy of `blueprint` that it shows, or fills a new copy and only then swaps it in. */
  #showTemplate(blueprint: Blueprint, values: readonly unknown[]): void {
    const kept = blueprint.keepsValues ? values : undefined;
    if (this.content === blueprint) {
      this.#values = kept;
      return this.#copy!.fill(values, false);
    }
    if (this.#rebuildIfDeleted()) return;
    const copy = new TemplateCopy(blueprint, this, this.#isEditable || blueprint.isEditable);
    try {
      copy.fill(values, true);
    } catch (error) {
      connectAll(copy.bindings, false);
      throw error;
    }
    const top = copy.slots[0] as Node;
    const first = blueprint.rootElement ? top : this.start ? null : top.firstChild;
    // A fragment is empty from here on, and need not be kept.
    copy.slots[0] = blueprint.rootElement && top;
    this.replace(top);
    this.first = first;
    this.content = blueprint;
    this.#copy = copy;
    this.#values = kept;
  }

  /** Shows an array, by position: each index has a region between two comments. */
  #showItems(items: readonly unknown[]): void {
    if (this.#rebuildIfDeleted()) return;
    if (this.content !== this) {
      const kept = this.part && (getCommittedValue(this.part) as ItemList).takeItems?.();
      if (!kept) this.replace();
      // So that `addMarkers` takes none of the nodes that are left for the region's own.
      this.content = nothing;
      this.addMarkers();
      this.content = this;
      this.#items = kept ?? [];
      // Those past the end are about to go, and their directives must hear that only once.
      kept?.slice(0, items.length).forEach((region) => region.setConnected(this.isConnected));
    }
    const regions = this.#items!;
    let last = this.start!;
    this.#values = items;
    for (let at = 0; at < items.length; at++) {
      if (at === regions.length) {
        const [start, end] = [new Comment(), new Comment()];
        (last as Comment).after(start, end);
        const region = new Region(this.options, undefined, this, this.#isEditable);
        regions.push(region.between(start, end));
      }
      regions[at].set(items[at]);
      if (regions !== this.#items) return;
      last = regions[at].end!;
    }
    if (regions.length === items.length) return;
    for (const region of regions.splice(items.length)) region.setConnected(false);
    removeUpTo(last.nextSibling, this.end);
  }

  /** Whether `first` is a text node, and still all that it has. Other code splits and wraps those. */
  #hasOnlyItsText(): boolean {
    const { first, content, start } = this;
    if (!first || !isPrimitive(content)) return false;
    return start
      ? start.nextSibling === first && first.nextSibling === this.end
      : this.#parent!.lastChild === first;
  }

  /** Reuses a node that still has its last text, so that what other code has put around it stays. */
  #showText(value: string): void {
    const { content } = this;
    const mayReuse = content !== undefined && content !== nothing && isPrimitive(content) &&
      !(this.container as HTMLElement).isContentEditable;
    let text = mayReuse && this.#findText();
    if (text) text.data = value;
    else this.replace(text = document.createTextNode(value));
    this.first = text;
  }

  #findText(): Text | undefined {
    for (let node = this.#firstInside; node && node !== this.end; node = node.nextSibling) {
      if (node.nodeType === 3 && node.nodeValue === `${this.content as TextValue}`) {
        return node as Text;
      }
    }
  }

  #clear(): void {
    if (this.content === undefined) return;
    if (this.part && this.content === FOREIGN) clearPart(this.part);
    else {
      const first = this.#firstToRemove();
      this.release();
      removeUpTo(first, this.end);
    }
    this.first = null;
  }

  get #firstInside(): Node | null {
    return this.start ? this.start.nextSibling : this.#parent!.firstChild;
  }

  /** Where its own nodes start. If it fills an element, what other code has prepended stays. */
  #firstToRemove(): Node | null {
    const { container, content, start, end } = this;
    const inside = this.#firstInside;
    if (inside === end || (container as HTMLElement).isContentEditable) return inside;
    if (content === undefined || content === nothing) return end;
    const own = isPrimitive(content) ? this.#findText() : this.first;
    return !start && own?.parentNode === container ? own : inside;
  }

  /**
   * Typing in a `contenteditable` may delete a region's comments or its element, which leaves it
   * nowhere to write. The nearest template or array around it that has kept its values is then made
   * again from those. Returns whether the caller has nothing left to do.
   */
  #rebuildIfDeleted(): boolean {
    let outer = this.#outer;
    if (this.content === undefined || !outer || !this.#wasDeleted()) return false;
    if (!this.#isInUse()) return !this.container;
    while (outer && !outer.#values) outer = outer.#outer;
    if (!outer) return false;
    const [content, values] = [outer.content, outer.#values!];
    outer.release();
    if (content instanceof Blueprint) outer.#showTemplate(content, values);
    else outer.#showItems(values);
    return true;
  }

  #wasDeleted(): boolean {
    const { container, end } = this;
    if (!container || (end && end.parentNode !== container)) return true;
    // If an element around it was deleted, it is in another tree than the outermost region.
    const root = this.#isEditable && container.getRootNode();
    if (!root || root.nodeType !== 1) return false;
    let top = this as Region;
    while (top.#outer) top = top.#outer;
    return root !== top.container?.getRootNode();
  }

  /** False while its template is still being filled, and once that has been replaced. */
  #isInUse(): boolean {
    const outer = this.#outer;
    return !outer || (!!outer.#bindings?.includes(this) && outer.#isInUse());
  }
}

/** Removes `node` and the siblings after it, up to but not including `end`. */
export function removeUpTo(node: Node | null, end: Node | null): void {
  while (node && node !== end) {
    const next: Node | null = node.nextSibling;
    node.parentNode!.removeChild(node);
    node = next;
  }
}
