import { type ReadonlySignal, Signal } from "@preact/signals-core";
import { toRaw } from "./raw.ts";

type Method = (...args: never) => unknown;
type BuiltIn = Date | RegExp | Error | Blob | ArrayBuffer | ArrayBufferView | Method;

/** `T` with a value in the place of each signal, and no methods. */
type PlainCopy<T> = T extends ReadonlySignal<infer Value> ? PlainCopy<Value>
  : T extends BuiltIn ? T
  : T extends ReadonlyMap<infer Key, infer Value> ? Map<PlainCopy<Key>, PlainCopy<Value>>
  : T extends ReadonlySet<infer Item> ? Set<PlainCopy<Item>>
  : T extends readonly (infer Item)[]
    ? number extends T["length"] ? PlainCopy<Item>[] : { [K in keyof T]: PlainCopy<T[K]> }
  : T extends object ? { [K in keyof T as DataKey<K, T[K]>]: PlainCopy<T[K]> }
  : T;

/** The first test keeps a member of the type `any`, which would pass for a method. */
type DataKey<Key, Value> = unknown extends Value ? Key : [Value] extends [Method] ? never : Key;

/**
 * Makes a plain deep copy of reactive data, which `structuredClone`, IndexedDB and `postMessage`
 * accept. A render, an `effect` or a `computed` that calls it follows all of that data.
 *
 * A signal gives its value, and a class's instance a plain object of its public fields. Cycles and
 * shared references are kept. Other objects of the platform, such as a `File`, are not copied.
 *
 * @example
 * ```ts
 * import { reactive, snapshot } from "@mortise/core";
 *
 * const basket = reactive({ items: new Set(["tea"]) });
 * const before = snapshot(basket);
 * basket.items.add("milk");
 * before.items.size; // 1
 * ```
 */
export function snapshot<T>(value: T): PlainCopy<T> {
  const copies = new Map<object, object>();
  // An object and its proxy share one copy, but both are read: only the proxy can be followed.
  const read = new Set<object>();

  function copy(source: unknown): unknown {
    if (typeof source !== "object" || !source) return source;
    if (source instanceof Signal) return copy(source.value);
    const raw = toRaw(source);
    const target = copies.get(raw) ?? startCopy(source);
    if (!target) return source;
    copies.set(raw, target);
    if (read.has(source)) return target;
    read.add(source);
    if (target instanceof Map) {
      for (const [key, item] of source as typeof target) target.set(copy(key), copy(item));
    } else if (target instanceof Set) {
      for (const item of source as typeof target) target.add(copy(item));
    } else if (!isWhole(raw)) {
      const isInstance = Object.getPrototypeOf(raw) !== Object.getPrototypeOf(target);
      for (const [key, item] of Object.entries(source)) {
        // An arrow function in a field is one of the class's methods.
        if (isInstance && typeof item === "function") continue;
        // An assignment would take the key `__proto__` for the prototype.
        Object.defineProperty(target, key, { ...DATA_PROPERTY, value: copy(item) });
      }
    }
    return target;
  }

  return copy(value) as PlainCopy<T>;
}

export const DATA_PROPERTY = { configurable: true, enumerable: true, writable: true };

/** Whether it can be changed in place, but holds nothing reactive. */
function isWhole(value: object): boolean {
  return value instanceof Date || value instanceof ArrayBuffer || ArrayBuffer.isView(value);
}

/** An empty container of the same kind, the finished copy, or nothing for what is not copied. */
function startCopy(source: object): object | undefined {
  if (source instanceof Map) return new Map();
  if (source instanceof Set) return new Set();
  if (Array.isArray(source)) return new Array(source.length);
  if (isWhole(source)) return structuredClone(source);
  if (Object.prototype.toString.call(source) === "[object Object]") return {};
}
