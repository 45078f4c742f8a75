// Which controls belong to which form. linkedom's forms do not list them, and they know no form.
import { elementsIn } from "../base/linked_list.ts";
import { ancestorOf, findById, rootOf } from "../base/walk.ts";
import { isCustomControl } from "../custom/disabled.ts";
import { expose, htmlInterfaces, listOf, patchGetters } from "../base/patch.ts";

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

/** The controls that share a name. */
class RadioNodeList extends Array<HTMLInputElement> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  get value(): string {
    return this.find((input) => input.type === "radio" && input.checked)?.value ?? "";
  }

  set value(value: string) {
    const radio = this.find((input) => input.type === "radio" && input.value === String(value));
    if (radio) radio.checked = true;
  }
}

function elementsOf(group: Element): Element[] {
  const controls = controlsOf(group).filter((it) =>
    !(it instanceof HTMLInputElement && it.type === "image")
  );

  function namedItem(name: string): Element | RadioNodeList | null {
    const named = controls.filter((it) =>
      it.getAttribute("name") === name || it.getAttribute("id") === name
    );
    return named.length > 1 ? new RadioNodeList(...named as HTMLInputElement[]) : named[0] ?? null;
  }

  return new Proxy(listOf(controls), {
    get(list, key) {
      if (key === "namedItem") return namedItem;
      if (typeof key === "symbol" || key === "length") return Reflect.get(list, key);
      // A control may well be called "values" or "filter", as an array's methods are.
      return !/^\d+$/.test(key) && namedItem(key) || Reflect.get(list, key);
    },
  });
}

/** Adds `elements` to forms and fieldsets, and `form` to controls. */
export function patchFormElements(): void {
  expose({ RadioNodeList });
  patchGetters<Element>([HTMLFormElement, HTMLFieldSetElement], { elements: elementsOf });
  patchGetters(htmlInterfaces(CONTROLS), { form: formOf });
}
