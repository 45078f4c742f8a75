// One copy of a template: its nodes, and what each of its bindings shows.
//
// An object for each binding would be simpler, but a list makes copies by the thousand, and most
// bindings only ever get a string, a number, a Boolean or a listener. A copy writes those itself, and
// keeps just the last value, in the same array as its nodes. A `DirectBinding` takes over for good at
// the first value of another kind, or once other code has touched the binding's text.
import { noChange, nothing } from "lit-html";
import { getDirectiveClass } from "lit-html/directive-helpers.js";
import type { DirectBinding } from "./binding.ts";
import { type BindingSpec, type Blueprint, CHILD, EVENT } from "./blueprint.ts";
import { TagBinding, writeInTag } from "./tag_binding.ts";

/** What a copy needs of the region that shows it. */
export interface CopyOwner extends DirectBinding {
  /** Whether to look up text nodes at once, which makes a copy slower and its first update faster. */
  readonly expectsUpdates: boolean;
  /** Makes the region for a binding between tags, which goes on from what is in its slots. */
  regionFor(spec: BindingSpec, slots: unknown[], isEditable: boolean): DirectBinding;
}

type Listener = EventListener & AddEventListenerOptions;

export class TemplateCopy implements EventListenerObject {
  /** Its nodes and its last values. A `BindingSpec` says which are where. */
  readonly slots: unknown[];
  /** By the index of their spec, with a gap for each binding that needs no object. */
  bindings: DirectBinding[] | undefined = undefined;
  /** Set once its region shows something else. */
  isReleased = false;
  #specs: BindingSpec[];
  #owner: CopyOwner;

  /** `isEditable` says that a user may type in it, where each text needs a region. */
  constructor(blueprint: Blueprint, owner: CopyOwner, isEditable: boolean) {
    this.slots = blueprint.copy(owner.options);
    this.#specs = blueprint.specs;
    this.#owner = owner;
    if (isEditable || blueprint.keepsValues) this.#createRegions(isEditable);
  }

  /** The copy is the listener of all its `@event` bindings, so a new function costs no DOM call. */
  handleEvent(event: Event): void {
    const element = event.currentTarget;
    const { slot } = this.#specs.find(({ type, name, node }) =>
      type === EVENT && name === event.type && this.slots[node] === element
    )!;
    (this.slots[slot] as Listener).call(this.#owner.options.host ?? element, event);
  }

  /** Writes the values. It stops if a binding has the template rebuilt: the new copy has them all. */
  fill(values: readonly unknown[], isNew: boolean): void {
    const specs = this.#specs;
    for (let at = 0; at < specs.length && !this.isReleased; at++) {
      const spec = specs[at];
      const value = values[spec.valueIndex];
      let binding = this.bindings?.[at];
      if (!binding) {
        if (spec.type === EVENT ? this.#listen(spec, value) : this.#write(spec, value)) continue;
        binding = (this.bindings ??= [])[at] = this.#createBinding(spec, isNew);
      }
      if (spec.isInterpolated) binding.setViaPart(values, spec.valueIndex);
      else binding.set(value);
    }
  }

  /** Returns whether it could show `value`. */
  #write(spec: BindingSpec, value: unknown): boolean {
    const isPlain = typeof value === "string" || typeof value === "number" ||
      typeof value === "boolean";
    if (!isPlain || spec.isInterpolated) return false;
    const { slots } = this;
    const { slot } = spec;
    if (value === slots[slot]) return true;
    const element = slots[spec.node] as Element;
    if (spec.type !== CHILD) {
      writeInTag(spec, element, slots[slot] = value);
      return true;
    }
    if (value === "") return false;
    const last = element.lastChild;
    if (slots[slot] === undefined) {
      // A directive on the element may have put something in it.
      if (last) return false;
      element.textContent = value as string;
      if (this.#owner.expectsUpdates) slots[slot + 1] = element.lastChild;
    } else {
      if (last !== slots[slot + 1]) {
        if (last?.nodeType !== 3 || last.previousSibling) return false;
        slots[slot + 1] = last;
      }
      (last as Text).data = value as string;
    }
    slots[slot] = value;
    return true;
  }

  /** Returns `false` for a directive, an object, or a function with options, which lit-html reads. */
  #listen({ name, node, slot }: BindingSpec, value: unknown): boolean {
    if (value === noChange) return true;
    const { slots } = this;
    const listener = value as Listener;
    const isPlain = typeof value === "function" && !getDirectiveClass(value) &&
      (listener.capture ?? listener.once ?? listener.passive ?? listener.signal) === undefined;
    if (isPlain && !slots[slot]) (slots[node] as Element).addEventListener(name, this);
    else if (!isPlain && slots[slot]) (slots[node] as Element).removeEventListener(name, this);
    slots[slot] = isPlain ? value : undefined;
    return isPlain || value == null || value === nothing;
  }

  /** A region ends at the node after its comment, which has to be found before anything is written. */
  #createRegions(isEditable: boolean): void {
    this.#specs.forEach((spec, at) => {
      if (spec.type !== CHILD || (spec.fillsElement && !isEditable)) return;
      (this.bindings ??= [])[at] = this.#owner.regionFor(spec, this.slots, isEditable);
    });
  }

  #createBinding(spec: BindingSpec, isNew: boolean): DirectBinding {
    const { slots } = this;
    if (spec.type === CHILD) return this.#owner.regionFor(spec, slots, false);
    const binding = new TagBinding(
      spec,
      slots[spec.node] as Element,
      this.#owner,
      slots[spec.slot],
    );
    // The empty `class` that came with the copy is no value of the binding's.
    if (isNew && slots[spec.slot] === "") binding.set(nothing);
    return binding;
  }
}
