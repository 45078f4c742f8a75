import { noChange, nothing, type Part } from "lit-html";
import { isPrimitive, setCommittedValue } from "lit-html/directive-helpers.js";
import type { ViewOptions } from "../owner.ts";
import { Binding } from "./binding.ts";
import { ATTRIBUTE, BOOLEAN, EVENT, PROPERTY, type Site } from "./blueprint.ts";
import { createRoot, createTagPart, type Root } from "./lit_internals.ts";

type Listener = EventListener & AddEventListenerOptions;

/** A binding inside a tag: an attribute, a property, a listener, or a place for a directive. */
export class TagBinding extends Binding implements EventListenerObject {
  protected root: Root | undefined = undefined;
  readonly options: ViewOptions;
  #site: Site;
  #element: Element;

  constructor(site: Site, element: Element, options: ViewOptions, isConnected: boolean) {
    super(nothing, isConnected);
    this.options = options;
    this.#site = site;
    this.#element = element;
  }

  handleEvent(event: Event): void {
    (this.shown as Listener).call(this.options.host ?? this.#element, event);
  }

  protected commit(value: unknown): void {
    if (value === noChange || (value === this.shown && isPrimitive(value))) return;
    const element = this.#element;
    const { type, parsed: { name } } = this.#site;
    if (type === EVENT) return this.#listen(name, (value ?? nothing) as Listener);
    this.shown = value;
    if (type === PROPERTY) {
      element[name as "id"] = (value === nothing ? undefined : value) as string;
    } else if (type === BOOLEAN) element.toggleAttribute(name, !!value && value !== nothing);
    else if (type !== ATTRIBUTE) return;
    else if (value === nothing) element.removeAttribute(name);
    else element.setAttribute(name, value as string ?? "");
  }

  protected createPart(): Part {
    const { type, parsed } = this.#site;
    const part = createTagPart(parsed, this.#element, this.root = createRoot(this.options));
    if (type === EVENT) this.#listen(parsed.name, nothing);
    else if (this.shown !== nothing) setCommittedValue(part, this.shown);
    return part;
  }

  #listen(type: string, listener: Listener | typeof nothing): void {
    const wasListening = this.shown !== nothing;
    if (listener === nothing) {
      if (wasListening) this.#element.removeEventListener(type, this);
    } else if (!isPlain(listener)) return this.handOver(listener);
    else if (!wasListening) this.#element.addEventListener(type, this);
    this.shown = listener;
  }
}

/** A listener may be an object, and lit-html reads the options of `addEventListener` from it. */
function isPlain(listener: Listener): boolean {
  return typeof listener === "function" &&
    (listener.capture ?? listener.once ?? listener.passive ?? listener.signal) === undefined;
}
