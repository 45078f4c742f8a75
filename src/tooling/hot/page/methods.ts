import type { Class } from "../../../core/injection/token.ts";

type Method = (...args: unknown[]) => unknown;

/** The newest version of each method, by the function that stands for it on the prototype. */
const newest = new WeakMap<Method, Method>();

/**
 * Puts a function in a method's place that calls its newest version. So a swap also reaches
 * whoever holds the method already, as a listener or by `bind`.
 */
export function forward(Class: Class, name: string, method: Method): void {
  const present = Object.getOwnPropertyDescriptor(Class.prototype, name)?.value;
  if (newest.has(present)) return void newest.set(present, method);
  const value: Method = new Proxy(method, {
    apply: (_, self, args) => Reflect.apply(newest.get(value)!, self, args),
  });
  newest.set(value, method);
  Object.defineProperty(Class.prototype, name, { value, configurable: true, writable: true });
}

/** Gives `Class` the method, getter or setter that `Holder` has. Without a holder, removes it. */
export function swapMember(Class: Class, kind: string, name: string, Holder?: Class): void {
  const { prototype } = Class;
  // `super` looks above the object that a method was written in.
  if (Holder) Object.setPrototypeOf(Holder.prototype, Object.getPrototypeOf(prototype));
  const given = Holder && Object.getOwnPropertyDescriptor(Holder.prototype, name);
  if (given?.value) return forward(Class, name, given.value);
  if (kind !== "method") {
    Object.defineProperty(prototype, name, { [kind]: given?.[kind as "get"], configurable: true });
  }
  const { get, set } = Object.getOwnPropertyDescriptor(prototype, name) ?? {};
  if (!get && !set) delete prototype[name];
}
