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

/**
 * Defines `members` on each interface, and deletes linkedom's overrides in its subclasses. A setter
 * that comes alone keeps the getter that the interface has.
 */
export function patch<T extends object>(
  interfaces: readonly Interface<T>[],
  members: object & ThisType<T>,
): void {
  for (const { prototype } of interfaces) {
    const subclasses = [...originals].filter(([subclass]) =>
      isPrototypeOf.call(prototype, subclass)
    );
    for (const key of Reflect.ownKeys(members)) {
      const member = Object.getOwnPropertyDescriptor(members, key)!;
      if (!member.get) delete member.get;
      Object.defineProperty(prototype, key, { ...member, enumerable: false });
      originals.get(prototype)?.delete(key);
      for (const [subclass, keys] of subclasses) {
        if (keys.delete(key)) Reflect.deleteProperty(subclass, key);
      }
    }
  }
}

const { isPrototypeOf } = Object.prototype;

/** Defines read-only properties. Each function takes the object, and gives the property's value. */
export function patchGetters<T extends object>(
  interfaces: readonly Interface<T>[],
  getters: Record<string, (self: T) => unknown>,
): void {
  for (const [name, read] of Object.entries(getters)) {
    patch(interfaces, {
      get [name](): unknown {
        return read(this);
      },
    });
  }
}

/** Defines methods through `define`. Each function takes the object, then the method's arguments. */
export function patchMethods<T extends object>(
  interfaces: readonly Interface<T>[],
  methods: Record<string, (self: T, ...values: never[]) => unknown>,
  define: typeof patch = patch,
): void {
  for (const [name, steps] of Object.entries(methods)) {
    define(interfaces, {
      [name](...values: never[]): unknown {
        return steps(this, ...values);
      },
    });
  }
}

/** The `HTML…Element` interfaces with these stems, such as `"Input Select"`. */
export function htmlInterfaces(stems: string): Interface<Element>[] {
  return stems.split(" ").map((stem) => Reflect.get(globalThis, `HTML${stem}Element`));
}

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

/** One insertion, removal or replacement of children. */
interface ChildChange {
  parent: Node;
  added: Node[];
  removed: Node[];
  previousSibling: Node | null;
  nextSibling: Node | null;
}

/** One write to an attribute. A value is `null` where the attribute is absent. */
interface AttributeChange {
  element: Element;
  name: string;
  oldValue: string | null;
  value: string | null;
}

/** How patches follow changes to the tree. A watcher is called at once, and runs no user code. */
export const watchers = {
  children: [] as ((change: ChildChange) => void)[],
  attribute: [] as ((change: AttributeChange) => void)[],
  data: [] as ((node: CharacterData, oldValue: string) => void)[],
  adoption: [] as ((element: Element, oldDocument: Document) => void)[],
  clone: [] as ((source: Element, copy: Element) => void)[],
  upgrade: [] as ((element: Element) => void)[],
  /** Puts a control back to its default when its form is reset. */
  reset: [] as ((control: Element) => void)[],
};
