import { batch, type Signal, signal, untracked } from "@preact/signals-core";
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

function announce(raw: object, ...changed: PropertyKey[]): void {
  batch(() => {
    for (const key of changed) {
      const version = versions.get(raw)?.get(key);
      // Its readers will subscribe afresh, so the keys of a long-lived object do not pile up.
      versions.get(raw)?.delete(key);
      if (version) version.value = 1;
    }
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

function objectHandler(keyOf: (key: PropertyKey) => PropertyKey): ProxyHandler<object> {
  return {
    get(raw, key, proxy) {
      follow(raw, keyOf(key));
      const value = Reflect.get(raw, key, proxy);
      // A proxy has to give a frozen object's very values.
      return Object.isFrozen(raw) ? value : track(value, raw);
    },
    has: (raw, key) => (follow(raw, keyOf(key)), key in raw),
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
      const isDone = Reflect.set(raw, key, toRaw(value));
      if (!before) announce(raw, keyOf(key), WHOLE);
      else if (!Object.is(toRaw(before.value), toRaw(value))) announce(raw, keyOf(key));
      return isDone;
    },
    deleteProperty(raw, key) {
      stateGuard?.write(raw);
      const hadKey = Object.hasOwn(raw, key);
      const isDone = Reflect.deleteProperty(raw, key);
      if (hadKey) announce(raw, keyOf(key), WHOLE);
      return isDone;
    },
  };
}

type Method = (...args: unknown[]) => unknown;

function arrayHandler(): ProxyHandler<object> {
  const base = objectHandler(() => WHOLE);
  return {
    ...base,
    get(raw, key, proxy) {
      const method = Reflect.get(Array.prototype, key) as Method;
      if (/^(push|pop|(un)?shift|splice|sort|reverse|fill|copyWithin)$/.test(String(key))) {
        // These read the length as they write it, which would make a caller depend on itself.
        return (...args: unknown[]) => batch(() => untracked(() => method.apply(proxy, args)));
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

/** A Map or a Set keeps its data in internal slots, so its methods are called on the raw one. */
const collectionHandler: ProxyHandler<object> = {
  get(target, key, proxy) {
    const raw = target as Map<unknown, unknown>;
    const member = Reflect.get(raw, key) as Method;
    if (key === "size") follow(raw, WHOLE);
    if (typeof member !== "function" || key === "constructor") return member;
    return (...args: unknown[]) => {
      // The collection may have been filled with proxies before it was tracked itself.
      const given = args.map((arg, at) => !at && raw.has(arg) ? arg : toRaw(arg));
      if (/^(set|add|delete|clear|getOrInsert.*)$/.test(String(key))) {
        stateGuard?.write(raw);
        const [size, before] = [raw.size, raw.get?.(given[0])];
        const result = member.apply(raw, given);
        if (size !== raw.size || !Object.is(before, raw.get?.(given[0]))) announce(raw, WHOLE);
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

const plainHandler = /* @__PURE__ */ objectHandler((key) => key);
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
