import {
  type ElementLifecycle,
  LIFECYCLE,
  type MaybeHost,
} from "../component/element_lifecycle.ts";

/** The built-in elements that take input. */
export const CONTROLS = "input,select,textarea,button";

type Host = HTMLElement & Required<MaybeHost>;

/** Gives an element what every built-in control has, unless the component has a prop of that name. */
export function addControlMembers(prototype: HTMLElement): void {
  function add(name: string, member: PropertyDescriptor & ThisType<Host>): void {
    if (Object.hasOwn(prototype, name)) return;
    Object.defineProperty(prototype, name, { configurable: true, ...member });
  }
  function internalsOf(element: Host): ElementInternals {
    // Only the instance knows whether the value is valid.
    element[LIFECYCLE].hurry();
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
      value(this: Host) {
        return internalsOf(this)[name]();
      },
    });
  }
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

/** Disables the controls in a view while their host is disabled. A fieldset does not reach them. */
export function followDisabled(host: ElementLifecycle): void {
  let disabled: Element[] = [];
  let observer: MutationObserver | undefined;
  function apply(): void {
    if (!host.element.matches(":disabled")) return;
    const enabled = host.root.querySelectorAll(`:is(${CONTROLS}):not([disabled])`);
    for (const control of enabled) control.toggleAttribute("disabled", true);
    disabled.push(...enabled);
    // Rows and signal bindings change the view without a render.
    observer ??= new MutationObserver(apply);
    observer.observe(host.root, { subtree: true, childList: true, attributeFilter: ["disabled"] });
  }
  // They are released before each render, so that the view's own `?disabled` has the last word.
  function release(): void {
    observer?.disconnect();
    for (const control of disabled) control.removeAttribute("disabled");
    disabled = [];
  }
  host.use({ render: release, mount: apply, updated: apply });
}
