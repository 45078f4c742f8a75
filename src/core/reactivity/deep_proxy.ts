import { batch, type Signal, signal } from "@preact/signals-core";
import { stateGuard } from "./state_guard.ts";

const proxiesByRaw = new WeakMap<object, object>();
const rawsByProxy = new WeakMap<object, object>();

/** Stands for an object's set of keys, and for all of an array, a Map or a Set. */
const WHOLE = Symbol();
/** A counter of changes for each key that has been read. */
const versions = new WeakMap<object, Map<PropertyKey, Signal<number>>>();

function follow(raw: object, key: PropertyKey): void {
  stateGuard?.read(raw);
  const keys = versions.get(raw) ?? versions.set(raw, new Map()).get(raw)!;
  void (keys.get(key) ?? keys.set(key, signal(0)).get(key)!).value;
}

/**
 * There is no end to the keys that an object lacks, so they share 1,024 counters. One for all would
 * wake every row that reads `chosen[id]` when one of them is chosen.
 */
function absent(key: PropertyKey): number {
  let hash = 0;
  for (const letter of String(key)) hash = (hash * 31 + letter.charCodeAt(0)) & 1023;
  return hash;
}

/** Is called after each change of an object, before its readers run. A Map or a Set gives no key. */
export const writeListeners: WeakMap<object, (raw: object, key?: PropertyKey) => void> =
  new WeakMap();

function announce(raw: object, key: PropertyKey | undefined, ...counters: PropertyKey[]): void {
  batch(() => {
    for (const counter of counters) {
      const version = versions.get(raw)?.get(counter);
      // Its readers will subscribe afresh, so the keys of a long-lived object do not pile up.
      versions.get(raw)?.delete(counter);
      if (version) version.value = 1;
    }
    writeListeners.get(raw)?.(raw, key);
  });
}

export function toRaw<T>(value: T): T {
  return rawsByProxy.get(value as object) as T ?? value;
}

/**
 * The tracked form of plain data, which may have been found in `holder`. Anything else comes back as
 * it is: a proxy breaks `#private`.
 */
export function track<T>(value: T, holder?: object): T {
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
    stateGuard?.made(value, holder);
  }
  return proxy as T;
}

/** A proxy has to give the very value of a constant property, such as a frozen object's. */
function read(raw: object, key: PropertyKey, proxy: object): unknown {
  const value = Reflect.get(raw, key, proxy);
  const tracked = track(value, raw);
  const own = tracked !== value && Reflect.getOwnPropertyDescriptor(raw, key);
  return own && own.writable === false && !own.configurable ? value : tracked;
}

function objectHandler(
  keyOf: (raw: object, key: PropertyKey) => PropertyKey,
): ProxyHandler<object> {
  return {
    get: (raw, key, proxy) => (follow(raw, keyOf(raw, key)), read(raw, key, proxy)),
    has: (raw, key) => (follow(raw, keyOf(raw, key)), key in raw),
    ownKeys: (raw) => (follow(raw, WHOLE), Reflect.ownKeys(raw)),
    getOwnPropertyDescriptor: (
      raw,
      key,
    ) => (follow(raw, WHOLE), Reflect.getOwnPropertyDescriptor(raw, key)),
    set(raw, key, value, proxy) {
      const before = Reflect.getOwnPropertyDescriptor(raw, key);
      // A setter is given the proxy, and announces what it writes through that.
      if (before?.set) return Reflect.set(raw, key, value, proxy);
      stateGuard?.write(raw);
      const counter = keyOf(raw, key);
      if (!Reflect.set(raw, key, toRaw(value))) return false;
      if (!before) announce(raw, key, counter, WHOLE);
      else if (!Object.is(toRaw(before.value), toRaw(value))) announce(raw, key, counter);
      return true;
    },
    defineProperty(raw, key, descriptor) {
      stateGuard?.write(raw);
      const [counter, before] = [keyOf(raw, key), Reflect.getOwnPropertyDescriptor(raw, key)];
      if (!Reflect.defineProperty(raw, key, descriptor)) return false;
      const { enumerable, get, value } = Reflect.getOwnPropertyDescriptor(raw, key)!;
      if (enumerable !== before?.enumerable) announce(raw, key, counter, WHOLE);
      else if (get !== before!.get || !Object.is(toRaw(before!.value), toRaw(value))) {
        announce(raw, key, counter);
      }
      return true;
    },
    deleteProperty(raw, key) {
      stateGuard?.write(raw);
      const [counter, hadKey] = [keyOf(raw, key), Object.hasOwn(raw, key)];
      const isDone = Reflect.deleteProperty(raw, key);
      if (hadKey) announce(raw, key, counter, WHOLE);
      return isDone;
    },
  };
}

type Method = (...args: unknown[]) => unknown;

function arrayHandler(): ProxyHandler<object> {
  const base = objectHandler(() => WHOLE);
  // A method that writes an array reads it too, which would make a caller depend on itself. It is
  // not `untracked`, since a caller does depend on what its comparator reads.
  const writeOnly = { get: read, set: base.set, deleteProperty: base.deleteProperty };
  return {
    ...base,
    get(raw, key, proxy) {
      const method = Reflect.get(Array.prototype, key) as Method;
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
function heldForm(collection: SetLike, item: unknown): unknown {
  const proxy = proxiesByRaw.get(toRaw(item) as object);
  return proxy && collection.has(proxy) ? proxy : toRaw(item);
}

/** The other side of `union` and its kin, with its items tracked, as those of the first side are. */
function trackedSide(other: SetLike, raw: object): SetLike {
  return {
    size: other.size,
    has: (item) => other.has(heldForm(other, item)),
    keys: () => trackAll(other.keys(), false, raw),
  };
}

/** A Map or a Set keeps its data in internal slots, so its methods are called on the raw one. */
const collectionHandler: ProxyHandler<object> = {
  get(target, key, proxy) {
    const raw = target as Map<unknown, unknown>;
    const member = Reflect.get(raw, key) as Method;
    if (key === "size") follow(raw, WHOLE);
    if (typeof member !== "function" || key === "constructor") return member;
    return (...args: unknown[]) => {
      if (/^(union|intersection|(symmetricD|d)ifference|is(Su|Dis)\w+)$/.test(String(key))) {
        return track(member.call(new Set(proxy), trackedSide(args[0] as SetLike, raw)), raw);
      }
      const given = args.map((arg, at) => at ? toRaw(arg) : heldForm(raw, arg));
      if (/^(set|add|delete|clear|getOrInsert.*)$/.test(String(key))) {
        stateGuard?.write(raw);
        const [size, before] = [raw.size, toRaw(raw.get?.(given[0]))];
        const result = member.apply(raw, given);
        if (size !== raw.size || !Object.is(before, toRaw(raw.get?.(given[0])))) {
          announce(raw, undefined, WHOLE);
        }
        if (String(key).startsWith("get")) follow(raw, WHOLE);
        return track(result, raw);
      }
      follow(raw, WHOLE);
      if (key === "forEach") {
        return raw.forEach((value, name) =>
          (args[0] as Method).call(args[1], track(value, raw), track(name, raw), proxy)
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

const plainHandler = /* @__PURE__ */ objectHandler((raw, key) => key in raw ? key : absent(key));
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
