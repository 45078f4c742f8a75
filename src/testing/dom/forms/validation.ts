// linkedom has no constraint validation.
import { htmlInterfaces, patch, patchGetters, patchMethods } from "../base/patch.ts";
import { dispatch } from "../events/dispatch.ts";
import { isDisabled } from "../custom/disabled.ts";
import { CONTROLS, controlsOf, isControl } from "./owner.ts";
import { declared, messageOf, validityOf } from "./validity.ts";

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
