import { Signal, signal } from "@preact/signals-core";
import { Cell } from "./cell.ts";
import { stateGuard } from "./state_guard.ts";

type Fields = Record<string, unknown>;

/** The one built-in way to find the getter that a read would call. */
type WithLookup = { __lookupGetter__?(name: string): unknown };

/** Where an instance keeps the values of its live fields, by name. */
const CELLS = /* @__PURE__ */ Symbol();
type Live = { [CELLS]: Record<string, Cell> };

/** With a tag, the cells stay as they are where a proxy such as Vue's wraps the instance. */
const TAGGED = /* @__PURE__ */ (() => ({ [Symbol.toStringTag]: "Cells" }))();

/** One for each name, since objects that have the very same accessors can share a shape. */
const accessors: Record<string, PropertyDescriptor> = { __proto__: null } as never;

/** The accessor is the instance's own, so that `Object.keys` and a spread still see the field. */
function addCell(instance: object, name: string, value: unknown): void {
  if (!Object.hasOwn(instance, CELLS)) {
    Object.defineProperty(instance, CELLS, { value: Object.create(TAGGED), writable: true });
    stateGuard?.made(instance);
  }
  (instance as Live)[CELLS][name] = new Cell(value);
  Object.defineProperty(
    instance,
    name,
    accessors[name] ??= {
      configurable: true,
      enumerable: true,
      get(this: Live): unknown {
        stateGuard?.read(this);
        return this[CELLS][name].read(this);
      },
      set(this: Live, next: unknown): void {
        stateGuard?.write(this);
        this[CELLS][name].write(next);
      },
    },
  );
}

/** Lets whatever reads a field of `instance` follow its changes. */
export function makeLive(instance: object, name: string): void {
  if (!(instance as WithLookup).__lookupGetter__?.(name)) {
    addCell(instance, name, (instance as Fields)[name]);
  } else if (!Object.hasOwn(instance, name)) followAccessor(instance, name);
}

/**
 * The same, for a field that its class declares. An engine is slow to turn data into an accessor. So
 * the prototype gets a setter, and where a constructor assigns the field, it is live from the start.
 */
export function makeMemberLive(instance: object, name: string): void {
  const prototype = Object.getPrototypeOf(instance);
  makeLive(instance, name);
  // A constructor may have returned a plain object.
  if (prototype && prototype !== Object.prototype) goLiveWhenAssigned(prototype, name);
}

/** Gives a class's prototype the setter that makes an instance's field live. */
export function goLiveWhenAssigned(prototype: object, name: string): void {
  if (name in prototype) return;
  Reflect.defineProperty(prototype, name, {
    configurable: true,
    set(value: unknown): void {
      addCell(this, name, value);
    },
  });
}

/**
 * An `accessor`, or a getter with a setter, stays in charge of its own storage, and is not called
 * before someone reads it.
 */
function followAccessor(instance: object, name: string): void {
  const prototype = Object.getPrototypeOf(instance);
  const cell = signal<unknown>({});
  stateGuard?.made(instance);
  Object.defineProperty(instance, name, {
    configurable: true,
    enumerable: true,
    get: () => (stateGuard?.read(instance), cell.value, Reflect.get(prototype, name, instance)),
    set(value: unknown): void {
      stateGuard?.write(instance);
      Reflect.set(prototype, name, value, instance);
      cell.value = value;
    },
  });
}

/** Makes a field or a getter live, and returns a reader for it that unwraps a signal. */
export function followMember(instance: object, name: string): () => unknown {
  makeLive(instance, name);
  return () => valueOf((instance as Fields)[name]);
}

/** A signal's value, or any other value as it is. */
export function valueOf(value: unknown): unknown {
  return value instanceof Signal ? value.value : value;
}
