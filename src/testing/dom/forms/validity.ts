// What is wrong with a control's value. Lengths are not checked: a browser checks only what a
// user has typed.
import { perObject } from "../base/patch.ts";
import { groupOf } from "./checkables.ts";
import { isCustomControl, isDisabled } from "../custom/disabled.ts";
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
