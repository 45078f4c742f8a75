import { DATA_PROPERTY } from "../../core/reactivity/snapshot.ts";

/** An object or an array that holds fields. */
export type Container = Record<string, unknown>;

export function isRecord(value: unknown): value is Container {
  return typeof value === "object" && !!value &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

export function isContainer(value: unknown): value is Container {
  return Array.isArray(value) || isRecord(value);
}

/**
 * A deep copy of plain data. `structuredClone` refuses a proxy, and would strip a class. An object
 * that occurs twice gets two copies, as in `Array(3).fill(blankRow)`, unless it leads into a cycle.
 *
 * With `groupAt`, each object outside any array is copied into the one that this gives for its path,
 * such as `.a.b`, and not into a new one.
 */
export function copy<T>(value: T, groupAt?: (path: string) => Container): T {
  const copies = new Map<unknown, unknown>();
  let cycles = 0;

  function visit(source: unknown, path?: string): unknown {
    if (source instanceof Date) return new Date(+source);
    if (source instanceof Set) return new Set(source);
    if (!(source instanceof Map) && !isContainer(source)) return source;
    if (copies.has(source)) return cycles++, copies.get(source);
    const cyclesBefore = cycles;
    const target = source instanceof Map ? copyMap(source) : copyContainer(source, path);
    if (cycles === cyclesBefore) copies.delete(source);
    return target;
  }

  function copyMap(source: Map<unknown, unknown>): unknown {
    const target = new Map();
    copies.set(source, target);
    for (const [key, item] of source) target.set(visit(key), visit(item));
    return target;
  }

  function copyContainer(source: Container, path?: string): unknown {
    const group = path === undefined || Array.isArray(source) ? undefined : groupAt?.(path);
    const target = group ?? (Array.isArray(source) ? new Array(source.length) : {}) as Container;
    copies.set(source, target);
    for (const key of Object.keys(target)) if (!Object.hasOwn(source, key)) delete target[key];
    for (const key of Object.keys(source)) {
      const item = visit(source[key], group && `${path}.${key}`);
      if (key !== "__proto__") target[key] = item;
      // Assigning it would set the prototype.
      else Object.defineProperty(target, key, { ...DATA_PROPERTY, value: item });
    }
    return target;
  }

  return visit(value, "") as T;
}

/** Deep equality. `seen` has the pairs that have been reached already, so that a cycle ends. */
export function isEqual(a: unknown, b: unknown, seen?: Map<unknown, Set<unknown>>): boolean {
  if (a instanceof Date && b instanceof Date) return Object.is(+a, +b);
  const areCollections = (a instanceof Set && b instanceof Set) ||
    (a instanceof Map && b instanceof Map);
  if (!areCollections && !(isContainer(a) && isContainer(b))) return a === b || Object.is(a, b);
  seen ??= new Map();
  if (seen.get(a)?.has(b)) return true;
  seen.set(a, (seen.get(a) ?? new Set()).add(b));
  if (areCollections) return isEqual([...a], [...b as Iterable<unknown>], seen);
  const [left, right] = [a, b] as Container[];
  const [leftLength, rightLength] = [left, right].map((it) => Array.isArray(it) && it.length);
  const keys = Object.keys(left);
  return leftLength === rightLength && keys.length === Object.keys(right).length &&
    keys.every((key) => Object.hasOwn(right, key) && isEqual(left[key], right[key], seen));
}
