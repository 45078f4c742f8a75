import { Signal, untracked } from "@preact/signals-core";
import type { ElementPart } from "lit-html";
import { directive, type DirectiveResult, type PartInfo } from "lit-html/directive.js";
import { afterRender } from "../reactivity/scheduler.ts";
import {
  CHECKABLE_TAG,
  type Control,
  formsByHolder,
  kindOf,
  readControl,
  stateOf,
  writeControl,
} from "./controls.ts";
import { ElementDirective } from "./element_directive.ts";
import { REFITS } from "./keep_value.ts";
import { type Follower, followers, watchAround } from "./silent_changes.ts";

type Holder = Record<PropertyKey, unknown>;

export class Model extends ElementDirective<[object, PropertyKey?]> implements Follower {
  /** The last value that had a type to go by, since an emptied number or date is `null`. */
  #sample: unknown;
  /** The value, and the control's state, when the two last agreed. */
  #agreed: [value: unknown, state: string] | undefined;
  #isComposing = false;
  #isPaused = false;
  #listeners: AbortController | undefined;
  #observer: MutationObserver | undefined;

  constructor(info: PartInfo) {
    super(info, "model");
  }

  override update(part: ElementPart, args: [object, PropertyKey?]): unknown {
    if (args[1] === undefined && !(args[0] instanceof Signal)) {
      throw new TypeError(
        `<${part.element.localName}>: model() needs a signal, or an object and a key`,
      );
    }
    // A control's type, value and options may be bound later in the same render.
    afterRender(() => this.isConnected && this.job.run());
    return super.update(part, args);
  }

  pause(): void {
    this.#isPaused = true;
  }

  resume(cause: "reset" | "restore" | undefined): (() => void) | undefined {
    const control = this.part.element as Element & Control;
    const [holder, key] = this.#target();
    const [value, state] = this.#agreed ?? [];
    this.#isPaused = false;
    if (!this.isConnected) return;
    this.job.schedule();
    // What the program has written meanwhile wins.
    if (!cause || !this.#agreed || !Object.is(holder[key], value)) return;
    if (cause === "restore") return state === stateOf(control) ? undefined : () => this.#read();
    if (isInCustomControl(control)) return;
    const initial = formsByHolder.get(holder)?.(control, key).initial();
    if (initial !== undefined) return () => holder[key] = initial;
    return () => {
      // No other radio says so when none is checked any more.
      const wasChosen = kindOf(control) === "radio" && `${holder[key]}` === control.value;
      if (wasChosen && !control.checked) holder[key] = typeof value === "string" ? "" : null;
      else this.#read();
    };
  }

  override disconnected(): void {
    super.disconnected();
    this.#listeners?.abort();
    this.#observer?.disconnect();
    this.#listeners = this.#observer = undefined;
  }

  protected apply(): void {
    const control = this.part.element as Element & Control;
    const [holder, key] = this.#target();
    const value = holder[key];
    // Reading an array subscribes to it, if it is a reactive one.
    if (Array.isArray(value) ? value.length : value != null) this.#sample = value;
    else this.#sample ??= value;
    // A form still knows the type of a field that was emptied before this control appeared.
    this.#sample = formsByHolder.get(holder)?.(control, key).sample ?? this.#sample;
    this.#listeners ??= this.#listen();
    // What these show also depends on their options, their limits or their own `value`.
    // A component's props are live. Following them would undo an edit before its event has come.
    if (
      !this.#observer && /^(select|range|radio|checkbox)$/.test(untracked(() => kindOf(control))!)
    ) {
      (this.#observer = new MutationObserver(() => this.job.schedule())).observe(control, REFITS);
    }
    // A write in the middle of an IME's composition would end it.
    if (this.#isComposing || this.#isPaused || isAwaited(control)) return;
    untracked(() => {
      writeControl(control, value, this.#sample);
      this.#agree(value);
    });
  }

  #agree(value: unknown): void {
    const { element } = this.part;
    // Reading a component's props would make it start before its turn.
    this.#agreed = [value, element.localName.includes("-") ? "" : stateOf(element as Control)];
  }

  #read(): void {
    const [holder, key] = this.#target();
    holder[key] = readControl(this.part.element as Control, holder[key], this.#sample);
    this.#agree(holder[key]);
    // A setter may have refused or changed the value, and then the control has to go back.
    this.job.schedule();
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
      // It may have moved since it was rendered.
      watchAround(element);
      this.#read();
    };
    on("input", read);
    on("change", read);
    on("compositionstart", () => this.#isComposing = true);
    on("compositionend", () => (this.#isComposing = false, this.job.schedule()));
    followers.set(element, this);
    afterRender(() => watchAround(element));
    if (isAwaited(element)) {
      customElements.whenDefined(element.localName).then(() => {
        if (this.isConnected) this.job.schedule();
      });
    }
    return controller;
  }
}

/** Until such a tag is defined, it is not known whether its `value` is for `model` to write. */
function isAwaited(element: Element): boolean {
  const { localName } = element;
  // A scoped registry may have defined it.
  return CHECKABLE_TAG.test(localName) && !customElements.get(localName) &&
    !element.matches(":defined");
}

/** A custom control with no shadow root resets its own value, and its inner controls follow that. */
function isInCustomControl({ parentElement: parent }: Element): boolean {
  return !!parent && (!!Reflect.get(parent.constructor, "formAssociated") && !parent.shadowRoot ||
    isInCustomControl(parent));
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
