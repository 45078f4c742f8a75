import { type Signal, signal } from "@preact/signals-core";
import { type ElementLifecycle, LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import { internalsOf } from "../../core/component/roots.ts";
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

/** For each control's instance: tells the browser its value and its validity. */
export const publishers: WeakMap<object, () => void> = new WeakMap();

/** Keeps a control's form up to date while the component does not run, and so has no effect to do it. */
export function publishIfInactive(host: ElementLifecycle): void {
  try {
    if (!host.isActive) publishers.get(host.instance!)?.();
  } catch {
    // It is reported when the component starts, and thrown to a script that asks for the validity.
  }
}

/** One of these that was set before the tag was defined would hide the accessor for good. */
export function takeOwnMembers(element: ControlElement): void {
  for (const member of ["value", "name", "disabled"]) {
    if (!Object.hasOwn(element, member)) continue;
    const early = element[member];
    delete element[member];
    element[member] = early;
  }
}

/** Only the instance knows a control's value, and whether that is valid. */
export function instantiateControl(element: ControlElement): object | undefined {
  takeOwnMembers(element);
  return element[LIFECYCLE].instanceForScript();
}

/** Gives an element what every built-in control has, unless the component has a prop of that name. */
export function addControlMembers(prototype: HTMLElement): void {
  function add(name: string, member: PropertyDescriptor & ThisType<ControlElement>): void {
    if (Object.hasOwn(prototype, name)) return;
    Object.defineProperty(prototype, name, { configurable: true, ...member });
  }
  function publishedInternals(element: ControlElement): ElementInternals {
    const host = element[LIFECYCLE];
    const instance = instantiateControl(element);
    if (!host.isActive) publishers.get(instance!)?.();
    return internalsOf(host);
  }

  for (const name of ["form", "labels", "willValidate"] as const) {
    add(name, {
      get() {
        return internalsOf(this[LIFECYCLE])[name];
      },
    });
  }
  for (const name of ["validity", "validationMessage"] as const) {
    add(name, {
      get() {
        return publishedInternals(this)[name];
      },
    });
  }
  for (const name of ["checkValidity", "reportValidity"] as const) {
    add(name, {
      writable: true,
      value(this: ControlElement) {
        return publishedInternals(this)[name]();
      },
    });
  }
  add("setCustomValidity", {
    writable: true,
    value(this: ControlElement, given: unknown) {
      const host = this[LIFECYCLE];
      const message = `${given}`;
      if (customMessage(host).peek() === message) return;
      customMessage(host).value = message;
      if (host.instance) publishIfInactive(host);
      else internalsOf(host).setValidity({ customError: !!message }, message);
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
