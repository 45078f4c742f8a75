import { noChange, nothing, type Part, type TemplateResult as Template } from "lit-html";
import {
  clearPart,
  getCommittedValue,
  isPrimitive,
  setCommittedValue,
} from "lit-html/directive-helpers.js";
import type { ViewOptions } from "../owner.ts";
import { Binding, type Connectable } from "./binding.ts";
import { Blueprint, blueprintOf, CHILD } from "./blueprint.ts";
import { createChildPart, isTemplate, type Owner, type Root } from "./lit_internals.ts";
import { PlainText } from "./plain_text.ts";
import { findText, removeUpTo } from "./ranges.ts";
import { TagBinding } from "./tag_binding.ts";

/** What a region shows when it does not know its nodes. When it shows an array, that is itself. */
const UNKNOWN = {};

/** A part's committed value that has items. The next list in its place may keep those. */
export interface List {
  /** Each is between comments of its own. */
  giveUpItems?(): Region[];
}

/** A binding between tags, and the copy of a template or the items that it shows. */
export class Region extends Binding implements Owner, List {
  declare part: Root | undefined;
  readonly options: ViewOptions;
  /** The comment before it. Without one, it fills its parent. */
  start: Node | null = null;
  /** The node after it. Without one, it reaches to the end of its parent. */
  end: Node | null = null;
  /** Its text node, or the first node of its template. Other code may have put its own before that. */
  first: Node | null = null;
  #parent: Node | undefined;
  #outer: Region | undefined;
  /** Whether it is in a template with a `contenteditable`, however deep. */
  #isEditable: boolean;
  /** Those of its template, or one for each item. */
  #bindings: (Binding | PlainText)[] | undefined;
  #values: readonly unknown[] | undefined;

  /** It fills `parent`, unless it is given a `start`. */
  constructor(options: ViewOptions, parent?: Node, outer?: Region, isEditable = false) {
    super(undefined, outer?.isConnected ?? options.isConnected ?? true);
    this.options = options;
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

  /** The node that its own are in. */
  protected get container(): Node {
    return (this.start ? this.start.parentNode : this.#parent)!;
  }

  /** The same, or where its template is going to be while that is still in a fragment. */
  get parentNode(): Node {
    const { container } = this;
    return container?.nodeType === 11 && this.#outer ? this.#outer.parentNode : container;
  }

  override setConnected(isConnected: boolean): void {
    if (isConnected === this.isConnected) return;
    super.setConnected(isConnected);
    if (this.#bindings) { for (const binding of this.#bindings) binding.setConnected(isConnected); }
  }

  protected commit(value: unknown): void {
    if (isPrimitive(value)) {
      if (value == null || value === "") value = nothing;
      if (value === this.shown || value === noChange) return;
      if (value !== nothing && this.#hasItsText()) (this.first as Text).data = value as string;
      else if (this.#startsOver()) return;
      else this.#showText(value);
      this.shown = value;
    } else if (isTemplate(value as object)) {
      const { shown } = this;
      const isSame = (shown as Blueprint | undefined)?.strings === (value as Template).strings;
      this.#showTemplate(
        isSame ? shown as Blueprint : blueprintOf(value as Template),
        (value as Template).values,
      );
    } else if (Array.isArray(value)) this.#showItems(value);
    else this.handOver(value);
  }

  protected createPart(): Part {
    this.frame();
    const part = createChildPart(this);
    setCommittedValue(part, this.shown ?? nothing);
    return part;
  }

  intercept(value: unknown, isFromDirective: boolean): boolean {
    const part = this.part!;
    // A directive such as `keyed` or `repeat` has taken the nodes over.
    if (getCommittedValue(part) !== (this.shown ?? nothing)) this.release();
    if (value === noChange) return false;
    // A directive that gives an array may count on lit-html's parts for the items, as `cache` does.
    if (
      isPrimitive(value) || isTemplate(value as object) || !isFromDirective && Array.isArray(value)
    ) {
      this.commit(value);
      setCommittedValue(part, this.shown);
      return false;
    }
    if (this.#startsOver()) return false;
    this.release();
    return true;
  }

  giveUpItems(): Region[] {
    return this.#bindings?.splice(0) as Region[] ?? [];
  }

  /** Stops what its nodes follow, and forgets them. */
  release(): void {
    const bindings = this.#bindings;
    this.shown = UNKNOWN;
    this.#bindings = this.#values = undefined;
    if (bindings) { for (const binding of bindings) binding.setConnected(false); }
  }

  /** Gives it a comment to start at, if it has none. */
  frame(): void {
    if (this.shown === undefined) this.#clear();
    this.start ??= this.container.insertBefore(new Comment(), this.#firstNode());
  }

  /** Removes what it shows, and puts `node` there. */
  protected replace(node?: Node): void {
    this.#clear();
    if (node) this.container.insertBefore(node, this.end);
  }

  #clear(): void {
    if (this.shown === undefined) (this.first as Text | null)?.remove();
    else if (this.part && this.shown === UNKNOWN) clearPart(this.part);
    else {
      const first = this.#firstNode();
      this.release();
      removeUpTo(first, this.end);
    }
    this.first = null;
  }

  get #edge(): Node | null {
    return this.start ? this.start.nextSibling : this.#parent!.firstChild;
  }

  /** Where the nodes start that go when it shows something else. */
  #firstNode(): Node | null {
    const { container, shown, start, end } = this;
    const edge = this.#edge;
    if (edge === end || (container as HTMLElement).isContentEditable) return edge;
    if (shown === undefined || shown === nothing) return end;
    const own = isPrimitive(shown) ? findText(edge, end, shown) : this.first;
    return !start && own?.parentNode === container ? own : edge;
  }

  /** Whether its text node is still all that it has. Other code merges, splits and wraps those. */
  #hasItsText(): boolean {
    const { first, shown, start } = this;
    if (!first || shown === undefined) return !!first;
    if (this.#isEditable || !isPrimitive(shown)) return false;
    return start
      ? start.nextSibling === first && first.nextSibling === this.end
      : this.#parent!.lastChild === first;
  }

  #showText(value: unknown): void {
    const { shown } = this;
    if (value === nothing) return this.replace();
    const mayReuse = shown !== undefined && shown !== nothing && isPrimitive(shown) &&
      !(this.container as HTMLElement).isContentEditable;
    let text = mayReuse && findText(this.#edge, this.end, shown);
    if (text) text.data = value as string;
    else this.replace(text = document.createTextNode(value as string));
    this.first = text;
  }

  #showTemplate(blueprint: Blueprint, values: readonly unknown[]): void {
    const { sites } = blueprint;
    let bindings = this.#bindings!;
    let nodes: Node[] | undefined;
    const kept = blueprint.keepsValues ? values : undefined;
    if (this.shown === blueprint) this.#values = kept;
    else if (this.#startsOver()) return;
    else bindings = this.#bind(blueprint, nodes = blueprint.copy(this.options));
    try {
      // Where a binding has had the template start over, the rest of these are of no use.
      for (let at = 0; at < sites.length && (nodes || bindings === this.#bindings); at++) {
        const { valueIndex, isJoined } = sites[at];
        let binding = bindings[at];
        if (binding instanceof PlainText) {
          if (binding.write(values[valueIndex])) continue;
          binding = bindings[at] = this.#regionFor(binding, false);
        }
        if (isJoined) binding.handOver(values, valueIndex);
        else binding.set(values[valueIndex]);
      }
    } catch (error) {
      if (nodes) { for (const binding of bindings) binding.setConnected(false); }
      throw error;
    }
    if (!nodes) return;
    const first = blueprint.isLone ? nodes[0] : this.start ? null : nodes[0].firstChild;
    this.replace(nodes[0]);
    this.first = first;
    this.shown = blueprint;
    this.#bindings = bindings;
    this.#values = kept;
  }

  #bind(blueprint: Blueprint, nodes: Node[]): (Binding | PlainText)[] {
    const { options, isConnected } = this;
    const { sites } = blueprint;
    const isEditable = this.#isEditable || blueprint.isEditable;
    const bindings = new Array<Binding | PlainText>(sites.length);
    for (let at = 0; at < sites.length; at++) {
      const site = sites[at];
      const node = nodes[site.step];
      if (site.textStep) {
        const text = new PlainText(node, nodes[site.textStep] as Text);
        bindings[at] = isEditable ? this.#regionFor(text, true) : text;
      } else {
        bindings[at] = site.type === CHILD
          ? new Region(options, undefined, this, isEditable).between(node, node.nextSibling)
          : new TagBinding(site, node as Element, options, isConnected);
      }
    }
    return bindings;
  }

  #regionFor({ parent, node, shown }: PlainText, isEditable: boolean): Region {
    const region = new Region(this.options, parent, this, isEditable);
    region.first = node;
    region.shown = shown;
    return region;
  }

  #showItems(items: readonly unknown[]): void {
    if (this.#startsOver()) return;
    if (this.shown !== this) {
      const kept = this.part && (getCommittedValue(this.part) as List).giveUpItems?.();
      if (!kept) this.replace();
      this.shown = nothing;
      this.frame();
      this.shown = this;
      this.#bindings = kept ?? [];
      kept?.forEach((region) => region.setConnected(this.isConnected));
    }
    const regions = this.#bindings as Region[];
    let last = this.start!;
    this.#values = items;
    for (let at = 0; at < items.length; at++) {
      if (at === regions.length) {
        const [start, end] = [new Comment(), new Comment()];
        (last as Comment).after(start, end);
        regions.push(
          new Region(this.options, undefined, this, this.#isEditable).between(start, end),
        );
      }
      regions[at].set(items[at]);
      if (regions !== this.#bindings) return;
      last = regions[at].end!;
    }
    if (regions.length === items.length) return;
    for (const region of regions.splice(items.length)) region.setConnected(false);
    removeUpTo(last.nextSibling, this.end);
  }

  /**
   * Typing in a `contenteditable` may delete its comments or its element. The template around it is
   * then made anew, from the values that it was last given.
   */
  #startsOver(): boolean {
    let outer = this.#outer;
    if (this.shown === undefined || !outer || !this.#isLost()) return false;
    if (!this.#isShown()) return !this.container;
    while (outer && !outer.#values) outer = outer.#outer;
    if (!outer) return false;
    const [shown, values] = [outer.shown, outer.#values!];
    outer.release();
    if (shown instanceof Blueprint) outer.#showTemplate(shown, values);
    else outer.#showItems(values);
    return true;
  }

  #isLost(): boolean {
    const { container, end } = this;
    if (!container || (end && end.parentNode !== container)) return true;
    const root = this.#isEditable && container.getRootNode();
    if (!root || root.nodeType !== 1) return false;
    let top = this as Region;
    while (top.#outer) top = top.#outer;
    return root !== top.container?.getRootNode();
  }

  /** Not while its template is still being made, nor once that has been replaced. */
  #isShown(): boolean {
    const outer = this.#outer;
    return !outer || (!!outer.#bindings?.includes(this) && outer.#isShown());
  }
}
