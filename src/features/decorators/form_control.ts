import { type Signal, signal } from "@preact/signals-core";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import type { Fields } from "../../core/injection/features.ts";

/** The built-in elements that take input. */
export const CONTROLS = "input,select,textarea,button";

/** The element of a component that has `@FormValue`. */
export type ControlElement = HTMLElement & Required<MaybeHost> & Fields;

const customMessages = new WeakMap<object, Signal<string>>();

/** What `setCustomValidity` was last given, by the element's lifecycle. */
export function customMessage(host: object): Signal<string> {
  return customMessages.get(host) ?? customMessages.set(host, signal("")).get(host)!;
}

/** Gives an element what every built-in control has, unless the component has a prop of that name. */
export function addControlMembers(prototype: HTMLElement): void {
  function add(name: string, member: PropertyDescriptor & ThisType<ControlElement>): void {
    if (Object.hasOwn(prototype, name)) return;
    Object.defineProperty(prototype, name, { configurable: true, ...member });
  }
  function internalsOf(element: ControlElement): ElementInternals {
    // Only the instance knows whether the value is valid.
    element[LIFECYCLE].instantiateNow();
    return element[LIFECYCLE].internals;
  }

  for (const name of ["form", "labels", "validity", "validationMessage", "willValidate"] as const) {
    add(name, {
      get() {
        return internalsOf(this)[name];
      },
    });
  }
  for (const name of ["checkValidity", "reportValidity"] as const) {
    add(name, {
      writable: true,
      value(this: ControlElement) {
        return internalsOf(this)[name]();
      },
    });
  }
  add("setCustomValidity", {
    writable: true,
    value(this: ControlElement, given: unknown) {
      const host = this[LIFECYCLE];
      const message = `${given}`;
      if (customMessage(host).peek() === message) return;
      // Out of the page, no component is there to follow the signal.
      if (!host.isInPage) host.internals.setValidity({ customError: !!message }, message);
      customMessage(host).value = message;
    },
  });
  add("name", {
    get() {
      return this.getAttribute("name") ?? "";
    },
    set(name) {
      this.setAttribute("name", name);
    },
  });
  add("disabled", {
    get() {
      return this.hasAttribute("disabled");
    },
    set(isDisabled) {
      this.toggleAttribute("disabled", !!isDisabled);
    },
  });
}
