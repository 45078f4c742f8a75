import { noChange, nothing, type Part } from "lit-html";
import { isPrimitive, setCommittedValue } from "lit-html/directive-helpers.js";
import type { PartOptions } from "../owner.ts";
import { DirectBinding } from "./binding.ts";
import { ATTRIBUTE, type BindingSpec, BOOLEAN, EVENT, PROPERTY } from "./blueprint.ts";
import { createRoot, createTagPart, type LitRootPart } from "./lit_internals.ts";

type ListenerWithOptions = EventListener & AddEventListenerOptions;

/** The element whose directive or rule is running. */
export let elementBeingBound: Element | undefined;

/** A binding inside a tag: an attribute, a property, a listener, or a place for a directive. */
export class TagBinding extends DirectBinding implements EventListenerObject {
  protected root: LitRootPart | undefined = undefined;
  #spec: BindingSpec;
  #element: Element;
  /** The last value that it wrote itself. */
  #value: unknown = nothing;

  constructor(spec: BindingSpec, element: Element, options: PartOptions, isConnected: boolean) {
    super(options, isConnected);
    this.#spec = spec;
    this.#element = element;
  }

  /** The binding is the listener, so a new function on each render costs no call into the DOM. */
  handleEvent(event: Event): void {
    (this.#value as ListenerWithOptions).call(this.options.host ?? this.#element, event);
  }

  protected commit(value: unknown): void {
    if (value === noChange || (value === this.#value && isPrimitive(value))) return;
    const element = this.#element;
    const { type, parsed: { name } } = this.#spec;
    if (type === EVENT) return this.#listen(name, (value ?? nothing) as ListenerWithOptions);
    this.#value = value;
    if (type === PROPERTY) {
      element[name as "id"] = (value === nothing ? undefined : value) as string;
    } else if (type === BOOLEAN) element.toggleAttribute(name, !!value && value !== nothing);
    else if (type !== ATTRIBUTE) return;
    else if (value === nothing) element.removeAttribute(name);
    else element.setAttribute(name, value as string ?? "");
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
    const { type, parsed } = this.#spec;
    const part = createTagPart(parsed, this.#element, this.root = createRoot(this.options));
    if (type === EVENT) this.#listen(parsed.name, nothing);
    else if (this.#value !== nothing) setCommittedValue(part, this.#value);
    return part;
  }

  #listen(type: string, listener: ListenerWithOptions | typeof nothing): void {
    const wasListening = this.#value !== nothing;
    if (listener === nothing) {
      if (wasListening) this.#element.removeEventListener(type, this);
    } else if (!isPlain(listener)) return this.setViaPart(listener);
    else if (!wasListening) this.#element.addEventListener(type, this);
    this.#value = listener;
  }
}

/** A listener may be an object, and lit-html reads the options of `addEventListener` from it. */
function isPlain(listener: ListenerWithOptions): boolean {
  return typeof listener === "function" &&
    (listener.capture ?? listener.once ?? listener.passive ?? listener.signal) === undefined;
}
