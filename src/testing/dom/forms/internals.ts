// linkedom has no `attachInternals`.
import { expose, patch, patchGetters } from "../base/patch.ts";
import { shadowRoots } from "../base/walk.ts";
import { definitionsByName } from "../custom/definitions.ts";
import { ARIA_PROPERTIES } from "../attributes/reflection.ts";
import { labelsOf } from "./labels.ts";
import { formOf } from "./owner.ts";
import { isValidated, validate } from "./validation.ts";
import { declared, FLAGS, messageOf, validityOf } from "./validity.ts";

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
}
