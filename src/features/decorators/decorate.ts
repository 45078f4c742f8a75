import { componentClasses } from "../../core/injection/features.ts";
import type { Class } from "../../core/injection/token.ts";

/** A decorator in the form that `experimentalDecorators` calls, which all of Mortise's take. */
type MemberDecorator = (prototype: never, name: never, descriptor: never) => unknown;

/**
 * Applies member decorators with no compiler, and returns the class. Call it before `Component` or
 * `Injectable`.
 *
 * @example
 * ```ts
 * import { Component, decorate, Method, Prop } from "@mortise/core";
 *
 * class SidePanel {
 *   isOpen = false;
 *
 *   open() {
 *     this.isOpen = true;
 *   }
 * }
 *
 * decorate(SidePanel, { isOpen: Prop({ reflect: true }), open: Method() });
 * Component({ selector: "side-panel" }, SidePanel);
 * ```
 */
export function decorate<C extends Class>(
  Class: C,
  members: Record<string, MemberDecorator | readonly MemberDecorator[]>,
): C {
  const usage = "write decorate(Class, { name: Prop() })";
  if (typeof Class !== "function" || typeof members !== "object" || !members) {
    throw new TypeError(`decorate() takes a class and an object; ${usage}`);
  }
  if (componentClasses.has(Class)) {
    throw new Error(`decorate() is too late for ${Class.name}; call it before Component()`);
  }
  const { prototype } = Class;
  for (const [name, given] of Object.entries(members)) {
    // As a compiler does, apply the last one first.
    for (const decorator of [given].flat().reverse()) {
      if (typeof decorator !== "function") {
        throw new TypeError(`decorate(): what ${Class.name}.${name} has is no decorator; ${usage}`);
      }
      const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
      const replacement = Reflect.apply(decorator, undefined, [prototype, name, descriptor]);
      if (replacement) Object.defineProperty(prototype, name, replacement);
    }
  }
  return Class;
}
