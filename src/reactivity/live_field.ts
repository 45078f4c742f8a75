import { signal } from "@preact/signals-core";

/** Backs a field of `instance` with a signal, so that whatever reads it follows its changes. */
export function makeLive(instance: object, name: PropertyKey): void {
  if (Object.getOwnPropertyDescriptor(instance, name)?.get) return;
  const cell = signal(Reflect.get(instance, name));
  const prototype = Object.getPrototypeOf(instance);
  // An `accessor`, or a getter with a setter, stays in charge of its own storage.
  const isAccessor = name in prototype;
  Object.defineProperty(instance, name, {
    configurable: true,
    enumerable: true,
    get(): unknown {
      const value = cell.value;
      return isAccessor ? Reflect.get(prototype, name, instance) : value;
    },
    set(value: unknown): void {
      if (isAccessor) Reflect.set(prototype, name, value, instance);
      cell.value = value;
    },
  });
}
