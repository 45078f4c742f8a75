import { noChange, nothing, type Part, type TemplateResult as Template } from "lit-html";
import { getCommittedValue, isPrimitive, setCommittedValue } from "lit-html/directive-helpers.js";
import type { ViewOptions } from "../owner.ts";
import type { Binding, Connectable } from "./binding.ts";
import { Blueprint, blueprintOf, CHILD } from "./blueprint.ts";
import { createChildPart, type Owner } from "./intercept.ts";
import { isTemplate } from "./lit_internals.ts";
import { PlainText } from "./plain_text.ts";
import { removeUpTo, Span, UNKNOWN } from "./span.ts";
import { TagBinding } from "./tag_binding.ts";

/** A part's committed value that has items. The next list in its place may keep those. */
export interface List {
  /** Each is between comments of its own, and is the list's no more. */
  giveUpItems?(): Region[] | undefined;
}

/** A binding between tags. It shows text, a copy of a blueprint, or an array; then `shown` is itself. */
export class Region extends Span implements Owner, List {
  readonly options: ViewOptions;
  #outer: Region | undefined;
  /** Whether it is in a template with a `contenteditable`, however deep. */
  #isEditable: boolean;
  /** Those of its template, or one for each item. */
  #bindings: (Binding | PlainText)[] | undefined;
  #values: readonly unknown[] | undefined;

  /** It fills `parent`, unless it is given a `start`. */
  constructor(options: ViewOptions, parent?: Node, outer?: Region, isEditable = false) {
    super(parent, outer?.isConnected ?? options.isConnected ?? true);
    this.options = options;
    this.#outer = outer;
    this.#isEditable = isEditable;
  }

  protected get root(): Connectable | undefined {
    return this.part;
  }

  /** Its container, or where its template is going to be while that is still in a fragment. */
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
      const isIntact = value !== nothing && !this.#isEditable && this.hasItsText();
      if (isIntact) (this.first as Text).data = value as string;
      else if (this.#startsOver()) return;
      else this.showText(value);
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

  giveUpItems(): Region[] | undefined {
    return this.#bindings?.splice(0) as Region[] | undefined;
  }

  release(): void {
    const bindings = this.#bindings;
    this.shown = UNKNOWN;
    this.#bindings = this.#values = undefined;
    if (bindings) { for (const binding of bindings) binding.setConnected(false); }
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
