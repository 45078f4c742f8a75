// linkedom's forms do not list their controls, and controls do not know their form.
import { expose, htmlInterfaces, listOf, patchGetters } from "../base/patch.ts";
import { CONTROLS, controlsOf, formOf } from "./owner.ts";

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
