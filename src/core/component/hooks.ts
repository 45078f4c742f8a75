/**
 * The methods that Mortise calls on a component, in the order of its life. All are optional.
 * `Props` types what `onPropsChanged` receives.
 */
export interface IHooks<Props = Record<string, unknown>> {
  /** Once per batch of props set from outside, before the render, with the changed ones only. */
  onPropsChanged?(oldProps: Partial<Props>, newProps: Partial<Props>): void;
  /** Before the first render. A promise holds that render back. */
  beforeMount?(): void | Promise<unknown>;
  /** Returns what to show. It runs again when a signal, prop or state that it read changes. */
  render?(): unknown;
  /** After the first render, and after the children have mounted. */
  mount?(): void;
  /** Before each later render. `false` leaves the DOM as it is. */
  shouldUpdate?(changed: ReadonlyMap<string, unknown>): boolean;
  /**
   * Before each later render. What it changes is part of that render. `changed` has the former value
   * of each prop and state that differs from the render before.
   */
  beforeUpdate?(changed: ReadonlyMap<string, unknown>): void;
  /** After each later render, and after the children have updated. */
  updated?(changed: ReadonlyMap<string, unknown>): void;
  /** When the element has left the page, while its listeners and effects still run. */
  beforeUnmount?(): void;
  /** After its listeners and effects have stopped. */
  unmount?(): void;
  /** A form-associated element, or a fieldset around it, was disabled or enabled. */
  formDisabledCallback?(isDisabled: boolean): void;
  /** A form-associated element's form was reset. */
  formResetCallback?(): void;
  /** The browser restores a form-associated element, after a navigation or by autofill. */
  formStateRestoreCallback?(state: string | File | FormData | null, reason: string): void;
  /** Handles a failure of this component or of one below it. Throw to pass it further up. */
  onError?(error: unknown, element: HTMLElement): void;
}

/** Watches components. Each method is called just before the component's hook of the same name. */
export interface Plugin {
  /** Props were set from outside. */
  onPropsChanged?(element: HTMLElement, oldProps: object, newProps: object): void;
  /** The component is about to render for the first time since it entered the page. */
  beforeMount?(element: HTMLElement): void;
  /** The component is rendering. What this reads is tracked as part of the render. */
  render?(element: HTMLElement): void;
  /** The first render is in the page. */
  mount?(element: HTMLElement): void;
  /** An update is due. `false` vetoes it. */
  shouldUpdate?(element: HTMLElement): boolean | void;
  /** An update goes ahead. */
  beforeUpdate?(element: HTMLElement): void;
  /** An update is in the page. */
  updated?(element: HTMLElement): void;
  /** The element has left the page. */
  beforeUnmount?(element: HTMLElement): void;
  /** Its listeners and effects have stopped. */
  unmount?(element: HTMLElement): void;
  /** The component failed. A plugin only sees the error; it does not handle it. */
  onError?(element: HTMLElement, error: unknown): void;
}
