import type { Class } from "../../../core/injection/token.ts";

type AnyMethod = (...args: unknown[]) => unknown;

/** The newest version of each method, by the function that stands for it on the prototype. */
const newest = new WeakMap<AnyMethod, AnyMethod>();

/**
 * Puts a function in a method's place that calls its newest version. So a swap also reaches
 * whoever holds the method already, as a listener or by `bind`.
 */
export function forward(Class: Class, name: string, method: AnyMethod): void {
  const present = Object.getOwnPropertyDescriptor(Class.prototype, name)?.value;
  if (newest.has(present)) return void newest.set(present, method);
  const value: AnyMethod = new Proxy(method, {
    apply: (_, self, args) => Reflect.apply(newest.get(value)!, self, args),
  });
  newest.set(value, method);
  Object.defineProperty(Class.prototype, name, { value, configurable: true, writable: true });
}

/** Gives `Class` the method, getter or setter that `Donor` has. Without a donor, removes it. */
export function swapMember(Class: Class, kind: string, name: string, Donor?: Class): void {
  const { prototype } = Class;
  // `super` looks above the object that a method was written in.
  if (Donor) Object.setPrototypeOf(Donor.prototype, Object.getPrototypeOf(prototype));
  const given = Donor && Object.getOwnPropertyDescriptor(Donor.prototype, name);
  if (given?.value) return forward(Class, name, given.value);
  if (kind !== "method") {
    Object.defineProperty(prototype, name, { [kind]: given?.[kind as "get"], configurable: true });
  }
  const { get, set } = Object.getOwnPropertyDescriptor(prototype, name) ?? {};
  if (!get && !set) delete prototype[name];
}
