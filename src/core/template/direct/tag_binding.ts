import { noChange, nothing, type Part } from "lit-html";
import { isPrimitive, setCommittedValue } from "lit-html/directive-helpers.js";
import { DirectBinding } from "./binding.ts";
import { ATTRIBUTE, type BindingSpec, BOOLEAN, EVENT, PROPERTY } from "./blueprint.ts";
import { createRoot, createTagPart, type LitRootPart } from "./lit_internals.ts";

/** The element whose directive or rule is running. */
export let elementBeingBound: Element | undefined;

/** Writes a value that is no directive to an attribute or a property. */
export function writeInTag({ type, name }: BindingSpec, element: Element, value: unknown): void {
  if (type === PROPERTY) element[name as "id"] = (value === nothing ? undefined : value) as string;
  else if (type === BOOLEAN) element.toggleAttribute(name, !!value && value !== nothing);
  else if (type !== ATTRIBUTE) return;
  else if (value === nothing) element.removeAttribute(name);
  else element.setAttribute(name, value as string ?? "");
}

/** A binding inside a tag, once it has had an object, a signal or a directive. */
export class TagBinding extends DirectBinding {
  protected root: LitRootPart | undefined = undefined;
  #spec: BindingSpec;
  #element: Element;
  /** The last value that was written without a part. */
  #value: unknown;

  constructor(spec: BindingSpec, element: Element, outer: DirectBinding, value: unknown = nothing) {
    super(outer.options, outer.isConnected);
    this.#spec = spec;
    this.#element = element;
    this.#value = value;
  }

  protected commit(value: unknown): void {
    if (this.#spec.type === EVENT) return this.setViaPart(value);
    if (value === noChange || (value === this.#value && isPrimitive(value))) return;
    writeInTag(this.#spec, this.#element, this.#value = value);
  }

  override setViaPart(value: unknown, index?: number): void {
    const outer = elementBeingBound;
    elementBeingBound = this.#element;
    try {
      super.setViaPart(value, index);
    } finally {
      elementBeingBound = outer;
    }
  }

  protected createPart(): Part {
    this.root = createRoot(this.options);
    const part = createTagPart(this.#spec.parsed, this.#element, this.root);
    if (this.#value !== nothing) setCommittedValue(part, this.#value);
    return part;
  }
}
