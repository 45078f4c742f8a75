// Form-associated custom elements, which linkedom lacks: `attachInternals`, and the callbacks that
// tell them of their form, and of being disabled or reset.
import { expose, patch, patchGetters, perObject, watchers } from "../base/patch.ts";
import { rootOf, shadowRoots, treeOf } from "../base/walk.ts";
import { definitionsByName, enqueueCallback } from "../custom/definitions.ts";
import { ARIA_PROPERTIES } from "../attributes/reflection.ts";
import { labelsOf } from "./labels.ts";
import { formOf } from "./owner.ts";
import { declared, FLAGS, isValidated, messageOf, validate, validityOf } from "./validation.ts";
import { isCustomControl, isDisabled } from "../custom/disabled.ts";

type FormEntry = [name: string, value: FormDataEntryValue];

/** What each custom control last gave to `setFormValue`. */
export const formValues: WeakMap<Element, FormDataEntryValue | FormEntry[] | null> = new WeakMap();

const attached = new WeakMap<Element, ElementInternals>();

/** Whether `:state(name)` matches an element. */
export function hasCustomState(element: Element, name: string): boolean {
  return !!attached.get(element)?.states.has(name);
}

class ElementInternals {
  readonly states = new Set<string>();
  #element: Element;

  constructor(element: Element) {
    this.#element = element;
  }

  get shadowRoot(): ShadowRoot | null {
    return shadowRoots.get(this.#element) ?? null;
  }

  setFormValue(value: FormDataEntryValue | FormData | null | undefined): void {
    const isKept = value == null || value instanceof File;
    const copy = value instanceof FormData ? [...value] : isKept ? value ?? null : String(value);
    formValues.set(this.#control(), copy);
  }

  setValidity(flags: ValidityStateFlags = {}, message = ""): void {
    const control = this.#control();
    const faults = FLAGS.filter((flag) => flags[flag]);
    if (faults.length && !message) {
      throw new TypeError(`<${control.localName}>: setValidity needs a message for ${faults[0]}`);
    }
    declared.set(control, {
      flags: Object.fromEntries(faults.map((flag) => [flag, true])),
      message,
    });
  }

  static {
    // These are a built-in control's members, which a custom one has on its internals.
    patchGetters([this], {
      form: (internals) => formOf(internals.#control()),
      labels: (internals) => labelsOf(internals.#control()),
      willValidate: (internals) => isValidated(internals.#control()),
      validity: (internals) => validityOf(internals.#control()),
      validationMessage: (internals) => messageOf(internals.#control()),
    });
  }

  checkValidity(): boolean {
    return validate(this.#control());
  }

  reportValidity(): boolean {
    return this.checkValidity();
  }

  #control(): Element {
    const tag = this.#element.localName;
    if (definitionsByName.get(tag)!.formAssociated) return this.#element;
    throw new DOMException(`<${tag}> is not form-associated`, "NotSupportedError");
  }
}

const lastReported = perObject((_: Element) => ({ form: null as Element | null, disabled: false }));

function notify(node: Node): void {
  if (!(node instanceof Element) || !isCustomControl(node)) return;
  const reported = lastReported(node);
  const [form, disabled] = [formOf(node), isDisabled(node)];
  if (disabled !== reported.disabled) enqueueCallback(node, "formDisabledCallback", [disabled]);
  if (form !== reported.form) enqueueCallback(node, "formAssociatedCallback", [form]);
  Object.assign(reported, { form, disabled });
}

export function installInternals(): void {
  expose({ ElementInternals });
  patch([ElementInternals], Object.fromEntries(ARIA_PROPERTIES.map(([name]) => [name, null])));
  patch([HTMLElement], {
    attachInternals(): ElementInternals {
      const Class = definitionsByName.get(this.localName)?.Class;
      if (
        attached.has(this) || !Class || !Object.prototype.isPrototypeOf.call(Class.prototype, this)
      ) {
        const message = `<${this.localName}>: only a custom element has internals, and only once`;
        throw new DOMException(message, "NotSupportedError");
      }
      attached.set(this, new ElementInternals(this));
      return attached.get(this)!;
    },
  });
  watchers.upgrade.push(notify);
  watchers.reset.push((control) => {
    if (isCustomControl(control)) enqueueCallback(control, "formResetCallback");
  });
  watchers.children.push(({ parent, added, removed }) => {
    const moved = [...removed, ...added].flatMap(treeOf);
    moved.forEach(notify);
    // A control anywhere in the tree may name that form.
    if (moved.some((node) => node instanceof HTMLFormElement)) {
      treeOf(rootOf(parent)).forEach(notify);
    }
  });
  watchers.attribute.push(({ element, name }) => {
    if (name === "disabled" || name === "form") treeOf(element).forEach(notify);
    if (name === "id" && element instanceof HTMLFormElement) {
      treeOf(rootOf(element)).forEach(notify);
    }
  });
}
