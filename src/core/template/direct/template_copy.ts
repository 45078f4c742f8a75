// One copy of a template: its nodes, and what each of its bindings shows.
//
// An object for each binding would be simpler, but a list makes copies by the thousand, and most
// bindings only ever get a string, a number, a Boolean or a listener. A copy writes those itself, and
// keeps just the last value. A `DirectBinding` takes over for good at the first value of another kind,
// or once other code has touched the binding's text.
import { noChange, nothing } from "lit-html";
import { getDirectiveClass } from "lit-html/directive-helpers.js";
import type { DirectBinding } from "./binding.ts";
import { type BindingSpec, type Blueprint, CHILD, EVENT } from "./blueprint.ts";
import { TagBinding, writeInTag } from "./tag_binding.ts";

/** A primitive that is shown as text. The DOM converts it. */
export type TextValue = string | number | boolean | bigint;

/** What a copy needs of the region that shows it. */
export interface CopyOwner extends DirectBinding {
  /** Whether to look up the text nodes at once, which makes a copy slower and its first update faster. */
  readonly expectsUpdates: boolean;
  /** Makes the region for a binding between tags. `shown` is the text that the copy has written there. */
  regionFor(
    spec: BindingSpec,
    nodes: Node[],
    isEditable: boolean,
    shown?: TextValue,
  ): DirectBinding;
}

type Listener = EventListener & AddEventListenerOptions;

/** A binding's object, or else its last value, which is `undefined` if it has none. */
type Slot = DirectBinding | TextValue | Listener | undefined;

export class TemplateCopy implements EventListenerObject {
  /** As `Blueprint.copy` gave them, and then the text nodes that have been looked up. */
  readonly nodes: Node[];
  readonly slots: Slot[];
  /** Set once its region shows something else. */
  isReleased = false;
  #specs: BindingSpec[];
  #region: CopyOwner;

  /** `isEditable` says that a user may type in it, where each text needs a region. */
  constructor(blueprint: Blueprint, region: CopyOwner, isEditable: boolean) {
    this.nodes = blueprint.copy(region.options);
    this.slots = blueprint.initialValues.slice();
    this.#specs = blueprint.specs;
    this.#region = region;
    if (isEditable || blueprint.keepsValues) this.#createRegions(isEditable);
  }

  /** The copy is the listener of all its `@event` bindings, so a new function costs no DOM call. */
  handleEvent(event: Event): void {
    const element = event.currentTarget;
    const at = this.#specs.findIndex(({ type, name, node }) =>
      type === EVENT && name === event.type && this.nodes[node] === element
    );
    (this.slots[at] as Listener).call(this.#region.options.host ?? element, event);
  }

  /** Writes a template's values. A binding may have the template rebuilt, and the new copy has them all. */
  fill(values: readonly unknown[], isNew: boolean): void {
    const { slots } = this;
    const specs = this.#specs;
    for (let at = 0; at < specs.length && !this.isReleased; at++) {
      const spec = specs[at];
      const value = values[spec.valueIndex];
      if (typeof slots[at] !== "object") {
        if (spec.type === EVENT) {
          if (this.#listen(spec, at, value as Listener)) continue;
        } else if (
          typeof value === "string" || typeof value === "number" || typeof value === "boolean"
        ) {
          if (value === slots[at] || this.#write(spec, at, value)) continue;
        }
        slots[at] = this.#takeOver(spec, slots[at] as TextValue, isNew);
      }
      const binding = slots[at] as DirectBinding;
      if (spec.isInterpolated) binding.setViaPart(values, spec.valueIndex);
      else binding.set(value);
    }
  }

  /** Returns whether it could show `value`. */
  #write(spec: BindingSpec, at: number, value: TextValue): boolean {
    const { nodes, slots } = this;
    const element = nodes[spec.node] as Element;
    if (spec.type !== CHILD) {
      if (spec.isInterpolated) return false;
      writeInTag(spec, element, slots[at] = value);
      return true;
    }
    if (value === "") return false;
    const last = element.lastChild;
    if (slots[at] === undefined) {
      // A directive on the element may have put something in it.
      if (last) return false;
      element.textContent = value as string;
      if (this.#region.expectsUpdates) nodes[spec.textNode] = element.lastChild!;
    } else {
      if (last !== nodes[spec.textNode]) {
        if (last?.nodeType !== 3 || last.previousSibling) return false;
        nodes[spec.textNode] = last;
      }
      (last as Text).data = value as string;
    }
    slots[at] = value;
    return true;
  }

  /** Returns `false` for a directive, an object, or a function with options, which lit-html reads. */
  #listen({ name, node }: BindingSpec, at: number, listener: Listener): boolean {
    if (listener as unknown === noChange) return true;
    const isPlain = typeof listener === "function" && !getDirectiveClass(listener) &&
      (listener.capture ?? listener.once ?? listener.passive ?? listener.signal) === undefined;
    if (!this.slots[at]) {
      if (isPlain) this.nodes[node].addEventListener(name, this);
    } else if (!isPlain) this.nodes[node].removeEventListener(name, this);
    this.slots[at] = isPlain ? listener : undefined;
    return isPlain || listener == null || listener as unknown === nothing;
  }

  /** A region ends at the node after its comment, which has to be found before anything is written. */
  #createRegions(isEditable: boolean): void {
    this.#specs.forEach((spec, at) => {
      if (spec.type !== CHILD || (spec.textNode && !isEditable)) return;
      this.slots[at] = this.#region.regionFor(spec, this.nodes, isEditable);
    });
  }

  /** Makes the object for a binding, which goes on from the value that is `shown`. */
  #takeOver(spec: BindingSpec, shown: TextValue | undefined, isNew: boolean): DirectBinding {
    if (spec.type === CHILD) return this.#region.regionFor(spec, this.nodes, false, shown);
    const binding = new TagBinding(spec, this.nodes[spec.node] as Element, this.#region, shown);
    // The empty `class` that came with the copy is no value of the binding's.
    if (isNew && shown === "") binding.set(nothing);
    return binding;
  }
}
