import { LIFECYCLE } from "./element_lifecycle.ts";

/** The props that a component of type `T` takes. `K` narrows them to the declared names. */
export type InputProps<T, K extends keyof T = keyof T> = {
  [Name in K]?: T[Name];
};

/**
 * The element of a component of type `T`.
 *
 * @example
 * ```ts
 * import { ComponentRef } from "@mortise/core";
 *
 * function rename(element: ComponentRef<{ name: string }>) {
 *   element.setProps({ name: "Ada" });
 *   return element instanceof ComponentRef; // true
 * }
 * ```
 */
export interface ComponentRef<T = object, K extends keyof T = keyof T> extends HTMLElement {
  /** Resolves once the component's pending render, if it has one, is in the page. */
  readonly updateComplete: Promise<boolean>;
  /** The component's object. It is an error to ask before the element has been in the page. */
  getInstance(): T;
  /** Sets props and renders again, even if an object is the same one changed in place. */
  setProps(props: InputProps<T, K>): void;
}

/** Tells a component's element from any other value, by `instanceof`. */
export const ComponentRef: abstract new () => ComponentRef = /* @__PURE__ */ Object.defineProperty(
  class ComponentRef {},
  Symbol.hasInstance,
  { value: (value: unknown): boolean => LIFECYCLE in Object(value) },
) as never;
