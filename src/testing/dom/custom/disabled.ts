import { ancestorOf } from "../base/walk.ts";
import { customized } from "./definitions.ts";

/** Whether an element is a custom element with `static formAssociated = true`. */
export function isCustomControl(element: Element): boolean {
  return !!customized.get(element)?.formAssociated;
}

/** Whether an element is of a kind that `disabled` applies to. */
export function canBeDisabled(element: Element): boolean {
  return /^(BUTTON|FIELDSET|INPUT|OPTGROUP|OPTION|SELECT|TEXTAREA)$/.test(element.nodeName) ||
    isCustomControl(element);
}

/** Whether a control is disabled, by its own attribute or by a group around it. */
export function isDisabled(element: Element): boolean {
  if (!canBeDisabled(element)) return false;
  if (element.hasAttribute("disabled")) return true;
  if (element instanceof HTMLOptionElement || element instanceof HTMLOptGroupElement) {
    return !!ancestorOf(element, HTMLOptGroupElement)?.hasAttribute("disabled");
  }
  for (let at = element; at.parentElement; at = at.parentElement) {
    const group = at.parentElement;
    if (!(group instanceof HTMLFieldSetElement) || !group.hasAttribute("disabled")) continue;
    // The first legend stays usable, so that it can hold the switch for its group.
    if (at !== [...group.children].find((child) => child instanceof HTMLLegendElement)) return true;
  }
  return false;
}
