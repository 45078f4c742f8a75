/** A DOM interface, such as `Element`. */
export type Interface<T> = { prototype: T };

/** The members that linkedom itself put on each of its prototypes, and that are still there. */
const originals = new Map<object, Set<PropertyKey>>();

/** Notes which members along this prototype chain are linkedom's own. */
export function noteOriginals(prototype: object): void {
  for (let at = prototype; at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    if (!originals.has(at)) originals.set(at, new Set(Reflect.ownKeys(at)));
  }
}

/** Gives `members` to each interface. linkedom's overrides further down would hide them, and go. */
export function mend<T extends object>(
  interfaces: readonly Interface<T>[],
  members: object & ThisType<T>,
): void {
  for (const { prototype } of interfaces) {
    const heirs = [...originals].filter(([heir]) => isPrototypeOf.call(prototype, heir));
    for (const key of Reflect.ownKeys(members)) {
      const member = Object.getOwnPropertyDescriptor(members, key);
      Object.defineProperty(prototype, key, { ...member, enumerable: false });
      originals.get(prototype)?.delete(key);
      for (const [heir, keys] of heirs) if (keys.delete(key)) Reflect.deleteProperty(heir, key);
    }
  }
}

const { isPrototypeOf } = Object.prototype;

/** Makes each value a global. Assigning would not do, as a runtime may have a getter there. */
export function expose(values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) {
    Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
  }
}

/** Returns a function that gives one value per object, which is made on first use. */
export function perObject<K extends object, V>(create: (key: K) => V): (key: K) => V {
  const values = new WeakMap<K, V>();
  return (key) => {
    if (!values.has(key)) values.set(key, create(key));
    return values.get(key)!;
  };
}

/** Runs user code as a browser does: what it throws is reported, and stops nothing else. */
export function guarded(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    globalThis.reportError(error);
  }
}

/** Wraps nodes in what linkedom has for a `NodeList`: an array with `item()`. */
export function listOf<T extends Node>(nodes: Iterable<T>): T[] {
  const list = new NodeList() as unknown as T[];
  for (const node of nodes) list.push(node);
  return list;
}
