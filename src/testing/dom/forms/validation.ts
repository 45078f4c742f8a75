// Constraint validation, which linkedom lacks. Lengths are not checked: a browser checks only what a
// user has typed.
import { htmlInterfaces, patch, patchGetters, patchMethods, perObject } from "../base/patch.ts";
import { dispatch } from "../events/dispatch.ts";
import { isCustomControl, isDisabled } from "../custom/disabled.ts";
import { CONTROLS, controlsOf, isControl } from "./owner.ts";
import { groupOf } from "./checkables.ts";
import { limitsOf } from "./input_types.ts";

type Flag = keyof ValidityStateFlags;

const MESSAGES: Record<Flag, string> = {
  customError: "",
  valueMissing: "A value is required.",
  typeMismatch: "The value is not of the right type.",
  patternMismatch: "The value does not match the pattern.",
  tooLong: "The value is too long.",
  tooShort: "The value is too short.",
  rangeUnderflow: "The value is below the minimum.",
  rangeOverflow: "The value is above the maximum.",
  stepMismatch: "The value is between two steps.",
  badInput: "The value cannot be read.",
};

/** The ways in which a value can be wrong. */
export const FLAGS = Object.keys(MESSAGES) as Flag[];

const EMAIL =
  /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d]([a-z\d-]*[a-z\d])?(\.[a-z\d]([a-z\d-]*[a-z\d])?)*$/i;

/** What a script has set on a control, by `setCustomValidity` or `setValidity`. */
export const declared: WeakMap<Element, { flags: ValidityStateFlags; message: string }> =
  new WeakMap();

function isMissing(control: HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement): boolean {
  if (control instanceof HTMLSelectElement) {
    const isPlaceholder = !control.multiple && control.selectedIndex === 0 && !control.value;
    return control.required && (control.selectedIndex < 0 || isPlaceholder);
  }
  if (control instanceof HTMLInputElement && control.type === "radio") {
    const group = groupOf(control);
    return group.some((radio) => radio.required) && !group.some((radio) => radio.checked);
  }
  if (!control.required) return false;
  if (control instanceof HTMLInputElement && control.type === "checkbox") return !control.checked;
  return !control.value && !control.readOnly && !isDisabled(control);
}

function matchesPattern(input: HTMLInputElement, text: string): boolean {
  if (!input.hasAttribute("pattern")) return true;
  try {
    return new RegExp(`^(?:${input.pattern})$`, "v").test(text);
  } catch {
    // A browser ignores a pattern that is no regular expression.
    return true;
  }
}

function inputFlags(input: HTMLInputElement): ValidityStateFlags {
  const { type, value, valueAsNumber } = input;
  if (!value) return {};
  const texts = type === "email" && input.multiple ? value.split(/\s*,\s*/) : [value];
  const { min, max, step, base } = limitsOf(input);
  const steps = (valueAsNumber - base) / step;
  return {
    typeMismatch: type === "email"
      ? !texts.every((text) => EMAIL.test(text))
      : type === "url" && !URL.canParse(value),
    patternMismatch: /^(email|password|search|tel|text|url)$/.test(type) &&
      !texts.every((text) => matchesPattern(input, text)),
    rangeUnderflow: valueAsNumber < min,
    rangeOverflow: valueAsNumber > max,
    stepMismatch: Math.abs(steps - Math.round(steps)) > 1e-7,
  };
}

function faultsOf(control: Element): Flag[] {
  const flags = { ...declared.get(control)?.flags };
  if (control instanceof HTMLInputElement) Object.assign(flags, inputFlags(control));
  if (!isCustomControl(control) && /^(INPUT|SELECT|TEXTAREA)$/.test(control.nodeName)) {
    flags.valueMissing = isMissing(control as HTMLInputElement);
  }
  return FLAGS.filter((flag) => flags[flag]);
}

/** A control's `validity`, which follows its value. */
export const validityOf: (control: Element) => ValidityState = perObject((control: Element) => {
  const validity = {
    get valid() {
      return !faultsOf(control).length;
    },
  };
  for (const flag of FLAGS) {
    Object.defineProperty(validity, flag, {
      enumerable: true,
      get: () => faultsOf(control).includes(flag),
    });
  }
  return validity as ValidityState;
});

/** The message for a control's first fault, or "" if it has none. */
export function messageOf(control: Element): string {
  const [fault] = faultsOf(control);
  return fault ? declared.get(control)?.message || MESSAGES[fault] : "";
}

/** `willValidate`. */
export function isValidated(element: Element): boolean {
  if (!isControl(element) || isDisabled(element) || element.hasAttribute("readonly")) return false;
  if (element instanceof HTMLInputElement || element instanceof HTMLButtonElement) {
    return !/^(button|hidden|reset)$/.test(element.type);
  }
  return !/^(FIELDSET|OUTPUT)$/.test(element.nodeName);
}

/** The invalid controls of a form or a fieldset, or a control itself if it is invalid. */
export function invalidControlsOf(element: Element): Element[] {
  const controls = /^(FORM|FIELDSET)$/.test(element.nodeName) ? controlsOf(element) : [element];
  return controls.filter((control) => isValidated(control) && !validityOf(control).valid);
}

/** `checkValidity`: fires `invalid` at each control that is, and says whether there was none. */
export function validate(element: Element): boolean {
  const invalid = element instanceof HTMLFieldSetElement ? [] : invalidControlsOf(element);
  for (const control of invalid) dispatch(control, new Event("invalid", { cancelable: true }));
  return !invalid.length;
}

/** Adds `validity` and its kin to the built-in controls and to forms. */
export function installValidation(): void {
  const controls = htmlInterfaces(CONTROLS);
  patchGetters(controls, {
    willValidate: isValidated,
    validity: validityOf,
    validationMessage: (control) => isValidated(control) ? messageOf(control) : "",
  });
  patch(controls, {
    setCustomValidity(text: unknown): void {
      const message = String(text);
      declared.set(this, { flags: { customError: !!message }, message });
    },
  });
  patchMethods([...controls, HTMLFormElement], {
    checkValidity: validate,
    reportValidity: validate,
  });
}
