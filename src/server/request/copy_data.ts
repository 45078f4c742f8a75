// A server's configuration, such as a `useValue` or a mounted component's props, is made once for
// all requests, and an app may mutate what it is given. So each request gets its own deep copy.
import { isDirectiveResult, isTemplateResult } from "lit-html/directive-helpers.js";
import type { Provider } from "../../core/injection/token.ts";
import { track } from "../../core/reactivity/deep_proxy.ts";
import { toRaw } from "../../core/reactivity/raw.ts";

/** Gives one request's own copy of the plain objects and arrays in a value. */
export type Copy = <T>(value: T) => T;

/** A module's namespace and `Math` have a plain prototype too, but also a `toStringTag`. */
function isPlain(value: unknown): value is object {
  if (typeof value !== "object" || !value) return false;
  const prototype = Object.getPrototypeOf(value);
  return (prototype === Object.prototype || prototype === Array.prototype || !prototype) &&
    !(Symbol.toStringTag in value) && !isTemplateResult(value) && !isDirectiveResult(value);
}

/** Whether there is nothing to copy: all the plain data in it is frozen. */
function isConstant(value: unknown, seen = new Set<object>()): boolean {
  if (!isPlain(value) || seen.has(value)) return true;
  seen.add(value);
  return Object.isFrozen(value) && Object.values(value).every((inner) => isConstant(inner, seen));
}

function isOrdinary(object: object, key: PropertyKey): boolean {
  const member = Object.getOwnPropertyDescriptor(object, key);
  return !!member?.writable && !!member.enumerable;
}

/** The keys of an object that `{ ...object }` copies exactly: no getter, and nothing hidden. */
function spreadableKeys(object: object): string[] | undefined {
  if (Object.getPrototypeOf(object) !== Object.prototype || Array.isArray(object)) return;
  const keys = Object.getOwnPropertyNames(object);
  for (const key of keys) if (!isOrdinary(object, key)) return;
  if (!Object.getOwnPropertySymbols(object).length) return keys;
}

/** Whether it is an array that has ordinary items and nothing else: no hole, getter or other member. */
function isDenseArray(object: object): object is unknown[] {
  if (!Array.isArray(object) || Reflect.ownKeys(object).length !== object.length + 1) return false;
  for (let at = 0; at < object.length; at++) if (!isOrdinary(object, at)) return false;
  return true;
}

/** Makes a {@linkcode Copy}. It copies each object once, so cycles and sharing stay. */
export function copier(): Copy {
  const copies = new Map<object, object>();

  function copy<T>(value: T): T {
    if (typeof value !== "object") return value;
    const raw = toRaw(value);
    if (!isPlain(raw) || (Object.isFrozen(raw) && isConstant(raw))) return value;
    const own = (copies.get(raw) ?? copyMembers(raw)) as T;
    return raw === value ? own : track(own);
  }

  function copyMembers(original: object): object {
    if (isDenseArray(original)) {
      const own: unknown[] = [];
      copies.set(original, own);
      for (let at = 0; at < original.length; at++) own.push(copy(original[at]));
      return own;
    }
    const keys = spreadableKeys(original);
    if (!keys) return copyDescriptors(original);
    // Most data is such records, and a spread copies one several times faster than a loop.
    const own: Record<string, unknown> = { ...original };
    copies.set(original, own);
    for (const key of keys) if (typeof own[key] === "object") own[key] = copy(own[key]);
    return own;
  }

  function copyDescriptors(original: object): object {
    const own = Array.isArray(original) ? [] : Object.create(Object.getPrototypeOf(original));
    copies.set(original, own);
    for (const key of Reflect.ownKeys(original)) {
      const member = Object.getOwnPropertyDescriptor(original, key)!;
      if ("value" in member) member.value = copy(member.value);
      // Assigning is several times faster, and does the same for an ordinary member.
      if (member.writable && member.enumerable && key !== "__proto__") own[key] = member.value;
      else Object.defineProperty(own, key, member);
    }
    return own;
  }

  return copy;
}

/** A provider that gives a copy of its `useValue`, which is made only if something injects it. */
export function withCopiedValue(provider: Provider, copy: Copy): Provider {
  if (typeof provider !== "object" || !provider || !("useValue" in provider)) return provider;
  return {
    provide: provider.provide,
    get useValue(): unknown {
      return copy(provider.useValue);
    },
  };
}
