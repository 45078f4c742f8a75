// The proxies behind `reactive()` and `@Reactive()`. Reading a key subscribes to a signal for that key,
// which is made on the first read and holds no data, and writing the key triggers that signal. An
// array, a Map or a Set has one signal for all of it. Nested data is wrapped only when it is read.
//
// An object has one proxy, so that `===` works on what is read. A write stores the raw object, not its
// proxy. But an array or a Set that the user built from tracked data holds proxies, so a search such as
// `includes` or `has` has to find an item in either form.
//
// Only plain objects, arrays, Maps and Sets are wrapped. Wrapping everything would break any class
// that has `#private` fields or internal slots, such as a `Date` or a DOM node.
import { batch, type Signal, signal } from "@preact/signals-core";
import { rawsByProxy, toRaw } from "./raw.ts";
import { stateGuard } from "./signals.ts";

const proxiesByRaw = new WeakMap<object, object>();

/** Stands for an object's set of keys, and for all of an array, a Map or a Set. */
const WHOLE = Symbol();
/** For each object, a signal for each key that has been read since it last changed. */
const signalsByRaw = new WeakMap<object, Map<PropertyKey, Signal<number>>>();

function follow(raw: object, key: PropertyKey): void {
  stateGuard?.read(raw);
  const keys = signalsByRaw.get(raw) ?? signalsByRaw.set(raw, new Map()).get(raw)!;
  void (keys.get(key) ?? keys.set(key, signal(0)).get(key)!).value;
}

/**
 * Reading a missing key has to subscribe too, but a signal for each would pile up without limit. So
 * they share 1,024 by hash. Just one would wake every row that reads `chosen[id]` when one is chosen.
 */
function bucketOf(key: PropertyKey): number {
  let hash = 0;
  for (const letter of String(key)) hash = (hash * 31 + letter.charCodeAt(0)) & 1023;
  return hash;
}

/** Is called after each change of an object, before its readers run. A Map or a Set gives no key. */
export const writeListeners: WeakMap<object, (raw: object, key?: PropertyKey) => void> =
  new WeakMap();

function trigger(raw: object, key: PropertyKey | undefined, ...signalKeys: PropertyKey[]): void {
  batch(() => {
    for (const signalKey of signalKeys) {
      const keySignal = signalsByRaw.get(raw)?.get(signalKey);
      // Its readers will subscribe afresh, so the keys of a long-lived object do not pile up.
      signalsByRaw.get(raw)?.delete(signalKey);
      if (keySignal) keySignal.value = 1;
    }
    writeListeners.get(raw)?.(raw, key);
  });
}

/** The proxy for plain data, which may be from inside `parent`. Anything else is returned as it is. */
export function track<T>(value: T, parent?: object): T {
  if (typeof value !== "object" || !value || rawsByProxy.has(value)) return value;
  let proxy = proxiesByRaw.get(value);
  if (!proxy) {
    const handler = HANDLERS.get(Object.getPrototypeOf(value));
    // A frozen object cannot change, and a template must reach lit-html as it is.
    if (!handler || Object.isFrozen(value) || "_$litType$" in value || "_$litDirective$" in value) {
      return value;
    }
    proxiesByRaw.set(value, proxy = new Proxy(value, handler));
    rawsByProxy.set(proxy, value);
    stateGuard?.made(value, parent);
  }
  return proxy as T;
}

/** Reads a key. A proxy is not allowed to wrap the value of a property that can never change. */
function read(raw: object, key: PropertyKey, proxy: object): unknown {
  const value = Reflect.get(raw, key, proxy);
  const tracked = track(value, raw);
  const own = tracked !== value && Reflect.getOwnPropertyDescriptor(raw, key);
  return own && own.writable === false && !own.configurable ? value : tracked;
}

/** `keyOf` says which signal stands for a key. */
function objectHandler(
  keyOf: (raw: object, key: PropertyKey) => PropertyKey,
): ProxyHandler<object> {
  return {
    get: (raw, key, proxy) => (follow(raw, keyOf(raw, key)), read(raw, key, proxy)),
    has: (raw, key) => (follow(raw, keyOf(raw, key)), key in raw),
    ownKeys: (raw) => (follow(raw, WHOLE), Reflect.ownKeys(raw)),
    getOwnPropertyDescriptor(raw, key) {
      follow(raw, WHOLE);
      return Reflect.getOwnPropertyDescriptor(raw, key);
    },
    set(raw, key, value, proxy) {
      const before = Reflect.getOwnPropertyDescriptor(raw, key);
      // A setter is given the proxy, and triggers what it writes through that.
      if (before?.set) return Reflect.set(raw, key, value, proxy);
      stateGuard?.write(raw);
      const signalKey = keyOf(raw, key);
      if (!Reflect.set(raw, key, toRaw(value))) return false;
      if (!before) trigger(raw, key, signalKey, WHOLE);
      else if (!Object.is(toRaw(before.value), toRaw(value))) trigger(raw, key, signalKey);
      return true;
    },
    defineProperty(raw, key, descriptor) {
      stateGuard?.write(raw);
      const [signalKey, before] = [keyOf(raw, key), Reflect.getOwnPropertyDescriptor(raw, key)];
      if (!Reflect.defineProperty(raw, key, descriptor)) return false;
      const { enumerable, get, value } = Reflect.getOwnPropertyDescriptor(raw, key)!;
      if (enumerable !== before?.enumerable) trigger(raw, key, signalKey, WHOLE);
      else if (get !== before!.get || !Object.is(toRaw(before!.value), toRaw(value))) {
        trigger(raw, key, signalKey);
      }
      return true;
    },
    deleteProperty(raw, key) {
      stateGuard?.write(raw);
      const [signalKey, hadKey] = [keyOf(raw, key), Object.hasOwn(raw, key)];
      const isDone = Reflect.deleteProperty(raw, key);
      if (hadKey) trigger(raw, key, signalKey, WHOLE);
      return isDone;
    },
  };
}

type BuiltInMethod = (...args: unknown[]) => unknown;

function arrayHandler(): ProxyHandler<object> {
  const base = objectHandler(() => WHOLE);
  // `push` and the like read the array too, so an effect that calls one would trigger itself. They get
  // a proxy that does not subscribe. `untracked` would also hide what a comparator for `sort` reads.
  const writeOnly = { get: read, set: base.set, deleteProperty: base.deleteProperty };
  return {
    ...base,
    get(raw, key, proxy) {
      const method = Reflect.get(Array.prototype, key) as BuiltInMethod;
      if (/^(push|pop|(un)?shift|splice|sort|reverse|fill|copyWithin)$/.test(String(key))) {
        return (...args: unknown[]) => {
          const writer = new Proxy(raw, writeOnly);
          const result = batch(() => method.apply(writer, args));
          return result === writer ? proxy : result;
        };
      }
      if (/^(includes|indexOf|lastIndexOf)$/.test(String(key))) {
        return (item: unknown, ...rest: unknown[]) => method.call(proxy, track(item, raw), ...rest);
      }
      return base.get!(raw, key, proxy);
    },
  };
}

function* trackAll(items: Iterable<unknown>, arePairs: boolean, raw: object): Iterable<unknown> {
  const tracked = (item: unknown): unknown => track(item, raw);
  for (const item of items) yield arePairs ? (item as unknown[]).map(tracked) : tracked(item);
}

type SetLike = Pick<Set<unknown>, "size" | "has"> & { keys(): Iterable<unknown> };

/** The form in which `collection` holds `item`. One that was made from tracked data holds proxies. */
function storedForm(collection: SetLike, item: unknown): unknown {
  const proxy = proxiesByRaw.get(toRaw(item) as object);
  return proxy && collection.has(proxy) ? proxy : toRaw(item);
}

/** The argument of `union` and the like, with its items as proxies, so that they compare equal. */
function trackedOperand(other: SetLike, raw: object): SetLike {
  return {
    size: other.size,
    has: (item) => other.has(storedForm(other, item)),
    keys: () => trackAll(other.keys(), false, raw),
  };
}

/** A Map or a Set keeps its data in internal slots, so its methods are called on the raw one. */
const collectionHandler: ProxyHandler<object> = {
  get(target, key, proxy) {
    const raw = target as Map<unknown, unknown>;
    const member = Reflect.get(raw, key) as BuiltInMethod;
    if (key === "size") follow(raw, WHOLE);
    if (typeof member !== "function" || key === "constructor") return member;
    return (...args: unknown[]) => {
      if (/^(union|intersection|(symmetricD|d)ifference|is(Su|Dis)\w+)$/.test(String(key))) {
        return track(member.call(new Set(proxy), trackedOperand(args[0] as SetLike, raw)), raw);
      }
      const given = args.map((arg, at) => at ? toRaw(arg) : storedForm(raw, arg));
      if (/^(set|add|delete|clear|getOrInsert.*)$/.test(String(key))) {
        stateGuard?.write(raw);
        const [size, before] = [raw.size, toRaw(raw.get?.(given[0]))];
        const result = member.apply(raw, given);
        if (size !== raw.size || !Object.is(before, toRaw(raw.get?.(given[0])))) {
          trigger(raw, undefined, WHOLE);
        }
        if (String(key).startsWith("get")) follow(raw, WHOLE);
        return track(result, raw);
      }
      follow(raw, WHOLE);
      if (key === "forEach") {
        return raw.forEach((value, name) =>
          (args[0] as BuiltInMethod).call(args[1], track(value, raw), track(name, raw), proxy)
        );
      }
      const result = member.apply(raw, given);
      if (key === "keys" || key === "values") return trackAll(result as [], false, raw);
      if (key === "entries") return trackAll(result as [], true, raw);
      return key === Symbol.iterator
        ? trackAll(result as [], raw instanceof Map, raw)
        : track(result, raw);
    };
  },
};

const plainHandler = /* @__PURE__ */ objectHandler((raw, key) => key in raw ? key : bucketOf(key));
const HANDLERS = /* @__PURE__ */ (() =>
  new Map<object | null, ProxyHandler<object>>([
    [Object.prototype, plainHandler],
    [null, plainHandler],
    [Array.prototype, arrayHandler()],
    [Map.prototype, collectionHandler],
    [Set.prototype, collectionHandler],
  ]))();

/** Whether `value` is of a kind that {@linkcode track} makes a proxy of. */
export function isPlainData(value: object): boolean {
  return HANDLERS.has(Object.getPrototypeOf(value));
}
