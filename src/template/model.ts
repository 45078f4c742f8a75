import { Signal, untracked } from "@preact/signals-core";
import type { ElementPart } from "lit-html";
import { directive, type DirectiveResult, type PartInfo } from "lit-html/directive.js";
import { afterRender } from "../reactivity/scheduler.ts";
import { type Control, formsByHolder, readControl, writeControl } from "./controls.ts";
import { ElementDirective } from "./element_directive.ts";

type Holder = Record<PropertyKey, unknown>;

export class Model extends ElementDirective<[object, PropertyKey?]> {
  /** The last value that had a type to go by, since an emptied number or date is `null`. */
  #sample: unknown;
  #isComposing = false;
  #listeners: AbortController | undefined;
  #options: MutationObserver | undefined;

  constructor(info: PartInfo) {
    super(info, "model");
  }

  override update(part: ElementPart, args: [object, PropertyKey?]): unknown {
    if (args[1] === undefined && !(args[0] instanceof Signal)) {
      throw new TypeError(
        `<${part.element.localName}>: model() needs a signal, or an object and a key`,
      );
    }
    // A built-in control's type, value and options may be bound later in the same render.
    if (!part.element.localName.includes("-")) {
      afterRender(() => this.isConnected && this.job.run());
    }
    return super.update(part, args);
  }

  override disconnected(): void {
    super.disconnected();
    this.#listeners?.abort();
    this.#options?.disconnect();
    this.#listeners = undefined;
  }

  protected apply(): void {
    const [holder, key] = this.#target();
    const value = holder[key];
    // Reading an array subscribes to it, if it is a reactive one.
    if (Array.isArray(value) ? value.length : value != null) this.#sample = value;
    else this.#sample ??= value;
    // A form still knows the type of a field that was emptied before this control appeared.
    this.#sample = formsByHolder.get(holder)?.(this.part.element, key) ?? this.#sample;
    this.#listeners ??= this.#listen();
    // A write in the middle of an IME's composition would end it.
    if (!this.#isComposing) {
      untracked(() => writeControl(this.part.element as Control, value, this.#sample));
    }
  }

  #target(): [Holder, PropertyKey] {
    const [holder, key = "value"] = this.args as [Holder, PropertyKey?];
    const member = untracked(() => holder[key]);
    return member instanceof Signal ? [member as unknown as Holder, "value"] : [holder, key];
  }

  #listen(): AbortController {
    const { element } = this.part;
    const controller = new AbortController();
    // Capturing puts these before the tag's own listeners, even when they are added again after a
    // return to the page. A component's value is not ready that early.
    const capture = !element.localName.includes("-");
    const on = (type: string, listener: () => void): void =>
      element.addEventListener(type, listener, { signal: controller.signal, capture });
    const read = (): void => {
      const [holder, key] = this.#target();
      holder[key] = readControl(element as Control, holder[key], this.#sample);
      // A setter may have refused or changed the value, and then the control has to go back.
      this.job.schedule();
    };
    on("input", read);
    on("change", read);
    on("compositionstart", () => this.#isComposing = true);
    on("compositionend", () => (this.#isComposing = false, this.job.schedule()));
    if (element.localName === "select") {
      this.#options ??= new MutationObserver(() => this.job.schedule());
      this.#options.observe(element, { childList: true, subtree: true });
    }
    return controller;
  }
}

const modelDirective = /* @__PURE__ */ directive(Model);

/**
 * On an element, binds its value both ways: an input, a checkbox, a radio, a select, or a component
 * that has `value` and fires `input`. What the user types keeps the type of the bound value.
 *
 * @example
 * ```ts
 * import { html, model, reactive, signal } from "@mortise/core";
 *
 * const age = signal(30);
 * const user = reactive({ isAdmin: false });
 * html`<input type="number" ${model(age)}> <input type="checkbox" ${model(user, "isAdmin")}>`;
 * ```
 */
export function model<T>(signal: Signal<T>): DirectiveResult;
/** Binds an element's value both ways to a member of an object. */
export function model<T extends object>(object: T, key: keyof T): DirectiveResult;
export function model(holder: object, key?: PropertyKey): DirectiveResult {
  return modelDirective(holder, key);
}
