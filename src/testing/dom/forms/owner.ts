// Which controls belong to which form.
import { elementsIn } from "../base/linked_list.ts";
import { ancestorOf, findById, rootOf } from "../base/walk.ts";
import { isCustomControl } from "../custom/disabled.ts";

/** Whether an element is of a kind that a form lists. */
export function isControl(element: Element): boolean {
  return /^(BUTTON|FIELDSET|INPUT|OUTPUT|SELECT|TEXTAREA)$/.test(element.nodeName) ||
    isCustomControl(element);
}

/** The form that a control names by its `form` attribute, or else the one around it. */
export function formOf(control: Element): HTMLFormElement | null {
  const id = control.getAttribute("form");
  if (id === null || !control.isConnected) return ancestorOf(control, HTMLFormElement);
  const named = findById(rootOf(control), id);
  return named instanceof HTMLFormElement ? named : null;
}

/** The controls of a form or a fieldset, in tree order. */
export function controlsOf(group: Element): Element[] {
  if (!(group instanceof HTMLFormElement)) return elementsIn(group).filter(isControl);
  return elementsIn(rootOf(group)).filter((it) => isControl(it) && formOf(it) === group);
}

/** The interfaces of the built-in controls, for `htmlInterfaces`. */
export const CONTROLS = "Button FieldSet Input Output Select TextArea";
