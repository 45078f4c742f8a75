import { Signal, signal } from "@preact/signals-core";

/** The one built-in way to find the getter that a read would call. */
type WithLookup = { __lookupGetter__(name: string): unknown };

// Bound to a field's signal, these take less memory than two closures and their scope.
function read(this: Signal): unknown {
  return this.value;
}

function write(this: Signal, value: unknown): void {
  this.value = value;
}

/** Backs a field of `instance` with a signal, so that whatever reads it follows its changes. */
export function makeLive(instance: object, name: string): void {
  const hasGetter = (instance as WithLookup).__lookupGetter__(name);
  if (hasGetter && Object.hasOwn(instance, name)) return;
  const prototype = Object.getPrototypeOf(instance);
  // An `accessor`, or a getter with a setter, stays in charge of its own storage, and is not
  // called before someone reads it.
  const isAccessor = !!hasGetter;
  const cell = signal(isAccessor ? {} : (instance as Record<string, unknown>)[name]);
  Object.defineProperty(instance, name, {
    configurable: true,
    enumerable: true,
    get: isAccessor ? () => (cell.value, Reflect.get(prototype, name, instance)) : read.bind(cell),
    set: isAccessor
      ? (value) => (Reflect.set(prototype, name, value, instance), cell.value = value)
      : write.bind(cell),
  });
}

/** Makes a field or a getter live, and returns a reader for it that unwraps a signal. */
export function followMember(instance: object, name: string): () => unknown {
  makeLive(instance, name);
  return () => valueOf((instance as Record<string, unknown>)[name]);
}

/** A signal's value, or any other value as it is. */
export function valueOf(value: unknown): unknown {
  return value instanceof Signal ? value.value : value;
}
