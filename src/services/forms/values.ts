/** An object or an array that holds fields. */
export type Holder = Record<string, unknown>;

export function isRecord(value: unknown): value is Holder {
  return typeof value === "object" && !!value &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

export function isHolder(value: unknown): value is Holder {
  return Array.isArray(value) || isRecord(value);
}

/**
 * A deep copy of plain data. `structuredClone` refuses a proxy, and would strip a class. An object
 * that occurs twice gets two copies, as in `Array(3).fill(blankRow)`, unless it leads into a cycle.
 *
 * `groupAt` gives the object to fill for each one that is in no list. A path there is like `.a.b`.
 */
export function copy<T>(value: T, groupAt?: (path: string) => Holder): T {
  const copies = new Map<unknown, unknown>();
  let cycles = 0;

  function visit(source: unknown, path?: string): unknown {
    if (source instanceof Date) return new Date(+source);
    if (source instanceof Set) return new Set(source);
    if (!(source instanceof Map) && !isHolder(source)) return source;
    if (copies.has(source)) return cycles++, copies.get(source);
    const cyclesBefore = cycles;
    const target = source instanceof Map ? copyMap(source) : copyHolder(source, path);
    if (cycles === cyclesBefore) copies.delete(source);
    return target;
  }

  function copyMap(source: Map<unknown, unknown>): unknown {
    const target = new Map();
    copies.set(source, target);
    for (const [key, item] of source) target.set(visit(key), visit(item));
    return target;
  }

  function copyHolder(source: Holder, path?: string): unknown {
    const group = path === undefined || Array.isArray(source) ? undefined : groupAt?.(path);
    const target = group ?? (Array.isArray(source) ? new Array(source.length) : {}) as Holder;
    copies.set(source, target);
    for (const key of Object.keys(target)) if (!Object.hasOwn(source, key)) delete target[key];
    for (const key of Object.keys(source)) {
      const item = visit(source[key], group && `${path}.${key}`);
      if (key !== "__proto__") target[key] = item;
      // Assigning it would set the prototype.
      else Object.defineProperty(target, key, { ...OPEN, value: item });
    }
    return target;
  }

  return visit(value, "") as T;
}

const OPEN = { configurable: true, enumerable: true, writable: true };

/** `met` has the pairs that are being compared or were found equal, so that a cycle ends. */
export function isEqual(a: unknown, b: unknown, met?: Map<unknown, Set<unknown>>): boolean {
  if (a instanceof Date && b instanceof Date) return Object.is(+a, +b);
  const areCollections = (a instanceof Set && b instanceof Set) ||
    (a instanceof Map && b instanceof Map);
  if (!areCollections && !(isHolder(a) && isHolder(b))) return a === b || Object.is(a, b);
  met ??= new Map();
  if (met.get(a)?.has(b)) return true;
  met.set(a, (met.get(a) ?? new Set()).add(b));
  if (areCollections) return isEqual([...a], [...b as Iterable<unknown>], met);
  const [left, right] = [a, b] as Holder[];
  const keys = Object.keys(left);
  return lengthOf(left) === lengthOf(right) && keys.length === Object.keys(right).length &&
    keys.every((key) => Object.hasOwn(right, key) && isEqual(left[key], right[key], met));
}

function lengthOf(holder: Holder): number | undefined {
  return Array.isArray(holder) ? holder.length : undefined;
}
