// Two-way binding of a control. The bound value is the truth: an edit is read into it, and then the
// control is written from it again, so that a setter can refuse or correct what was typed. That write
// waits during an IME's composition and a form's reset, which it would otherwise cut short or undo.
import { batch, Signal, untracked } from "@preact/signals-core";
import type { ElementPart } from "lit-html";
import { directive, type DirectiveResult, type PartInfo } from "lit-html/directive.js";
import { afterRender, report } from "../reactivity/scheduler.ts";
import { hold } from "../reactivity/settled.ts";
import { isCustomElement } from "./binding_kinds.ts";
import { CONSTRAINT_CHANGES } from "./built_in_elements.ts";
import {
  CHECKABLE_TAG,
  type Control,
  controlKindOf,
  formsByHolder,
  readControl,
  stateOf,
  writeControl,
} from "./controls.ts";
import { ElementDirective } from "./element_directive.ts";
import { WeakList } from "./weak_list.ts";

type ModelObject = Record<PropertyKey, unknown>;
/** A control fires no `input` when its form is reset, or when the browser restores it after Back. */
type SilentChange = "reset" | "restore" | undefined;

export class Model extends ElementDirective<[object, PropertyKey?]> {
  /** The last value that had a type to go by, since an emptied number or date is `null`. */
  #sample: unknown;
  /** The value, and the control's state, when the two were last in sync. */
  #synced: [value: unknown, state: string] | undefined;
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

  /** Stops writing to the control, which is about to change. */
  pause(): void {
    this.#isPaused = true;
  }

  /** Ends the pause. If the bound value has to change, it returns a function that changes it. */
  resume(cause: SilentChange): (() => void) | undefined {
    const control = this.part.element as Element & Control;
    const [object, key] = this.#target();
    const [value, state] = this.#synced ?? [];
    this.#isPaused = false;
    if (!this.isConnected) return;
    this.job.schedule();
    // What the program has written meanwhile wins.
    if (!cause || !this.#synced || !Object.is(object[key], value)) return;
    if (cause === "restore") return state === stateOf(control) ? undefined : () => this.#read();
    if (isInCustomControl(control)) return;
    const initial = formsByHolder.get(object)?.(control, key).initial();
    if (initial !== undefined) return () => object[key] = initial;
    return () => {
      // No other radio says so when none is checked any more.
      const wasChosen = controlKindOf(control) === "radio" && `${object[key]}` === control.value;
      if (wasChosen && !control.checked) object[key] = typeof value === "string" ? "" : null;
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
    const [object, key] = this.#target();
    const value = object[key];
    // Reading an array subscribes to it, if it is a reactive one.
    if (Array.isArray(value) ? value.length : value != null) this.#sample = value;
    else this.#sample ??= value;
    // A form still knows the type of a field that was emptied before this control appeared.
    this.#sample = formsByHolder.get(object)?.(control, key).sample ?? this.#sample;
    this.#listeners ??= this.#listen();
    // What these show also depends on their options, their limits or their own `value`.
    // A component's props are live. Following them would undo an edit before its event has come.
    if (
      !this.#observer &&
      /^(select|range|radio|checkbox)$/.test(untracked(() => controlKindOf(control))!)
    ) {
      (this.#observer = new MutationObserver(() => this.job.schedule())).observe(
        control,
        CONSTRAINT_CHANGES,
      );
    }
    // A write in the middle of an IME's composition would end it.
    if (this.#isComposing || this.#isPaused || awaitsDefinition(control)) return;
    untracked(() => {
      writeControl(control, value, this.#sample);
      this.#markSynced(value);
    });
  }

  #markSynced(value: unknown): void {
    const { element } = this.part;
    // Reading a component's props would make it start before its turn.
    this.#synced = [value, isCustomElement(element.localName) ? "" : stateOf(element as Control)];
  }

  #read(): void {
    const [object, key] = this.#target();
    object[key] = readControl(this.part.element as Control, object[key], this.#sample);
    this.#markSynced(object[key]);
    // A setter may have refused or changed the value, and then the control has to go back.
    this.job.schedule();
  }

  #target(): [ModelObject, PropertyKey] {
    const [object, key = "value"] = this.args as [ModelObject, PropertyKey?];
    const member = untracked(() => object[key]);
    return member instanceof Signal ? [member as unknown as ModelObject, "value"] : [object, key];
  }

  #listen(): AbortController {
    const { element } = this.part;
    const controller = new AbortController();
    // Capturing puts these before the tag's own listeners, even when they are added again after a
    // return to the page. A component's value is not ready that early.
    const capture = !isCustomElement(element.localName);
    const on = (type: string, listener: () => void): void =>
      element.addEventListener(type, listener, { signal: controller.signal, capture });
    const read = (): void => {
      // It may have moved since it was rendered.
      watchForSilentChanges(element);
      this.#read();
    };
    on("input", read);
    on("change", read);
    on("compositionstart", () => this.#isComposing = true);
    on("compositionend", () => (this.#isComposing = false, this.job.schedule()));
    models.set(element, this);
    afterRender(() => watchForSilentChanges(element));
    if (awaitsDefinition(element)) {
      customElements.whenDefined(element.localName).then(() => {
        if (this.isConnected) this.job.schedule();
      });
    }
    return controller;
  }
}

/** Until such a tag is defined, it is not known whether its `value` is for `model` to write. */
function awaitsDefinition(element: Element): boolean {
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

const models = /* @__PURE__ */ new WeakMap<Element, Model>();
/** The documents and shadow roots that have held a control with `model`. */
const roots = /* @__PURE__ */ new WeakList<ParentNode>();

function modelsOf(controls: Iterable<Element>): Model[] {
  return [...controls].flatMap((control) => models.get(control) ?? []);
}

/** All decide before any of them writes, since the controls of a group share one value. */
function catchUp(all: Model[], cause: SilentChange): void {
  const steps = all.map((one) => one.resume(cause));
  batch(() => steps.forEach((step) => step?.()));
}

async function afterReset(event: Event): Promise<void> {
  const all = modelsOf((event.target as HTMLFormElement).elements ?? []);
  for (const one of all) one.pause();
  await undefined;
  // After a user's click, microtasks run between the listeners, and the reset is still to come.
  if (event.eventPhase) await new Promise((resolve) => setTimeout(resolve));
  catchUp(all, event.defaultPrevented ? undefined : "reset");
}

function onReset(event: Event): void {
  hold(afterReset(event).catch(report));
}

function afterRestore(): void {
  for (const root of roots.members()) {
    catchUp(modelsOf(root.querySelectorAll("input,select,textarea")), "restore");
  }
}

function onPageShow(): void {
  afterRestore();
  // Some browsers restore controls only after this event.
  setTimeout(afterRestore);
}

/** Call it once the control is in the page. It listens on its root, which `reset` does not leave. */
function watchForSilentChanges(control: Element): void {
  const root = control.getRootNode() as ParentNode;
  if (!roots.add(root)) return;
  root.addEventListener("reset", onReset, true);
  control.ownerDocument.defaultView?.addEventListener("pageshow", onPageShow);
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
export function model(object: object, key?: PropertyKey): DirectiveResult {
  return modelDirective(object, key);
}
