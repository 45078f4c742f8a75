import { Signal, signal } from "@preact/signals-core";

/** The one built-in way to find the getter that a read would call. */
type WithLookup = { __lookupGetter__(name: string): unknown };

/** A getter and a setter in one, since every live field of every instance holds its own. */
type Access = (...written: unknown[]) => unknown;

// Bound to a field's signal, this takes less memory than a closure and its scope.
function accessCell(this: Signal, ...written: unknown[]): unknown {
  return written.length ? this.value = written[0] : this.value;
}

/** Backs a field of `instance` with a signal, so that whatever reads it follows its changes. */
export function makeLive(instance: object, name: string): void {
  const own = Object.getOwnPropertyDescriptor(instance, name);
  if (own?.get) return;
  const access = !own && (instance as WithLookup).__lookupGetter__(name)
    ? followAccessor(instance, name)
    : accessCell.bind(signal((instance as Record<string, unknown>)[name]));
  Object.defineProperty(instance, name, {
    configurable: true,
    enumerable: true,
    get: access,
    set: access,
  });
}

/**
 * An `accessor`, or a getter with a setter, stays in charge of its own storage, and is not called
 * before someone reads it.
 */
function followAccessor(instance: object, name: string): Access {
  const prototype = Object.getPrototypeOf(instance);
  const cell = signal<unknown>({});
  return (...written) => {
    if (!written.length) return cell.value, Reflect.get(prototype, name, instance);
    Reflect.set(prototype, name, written[0], instance);
    cell.value = written[0];
  };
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
