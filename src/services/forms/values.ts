/** An object or an array that holds fields. */
export type Holder = Record<string, unknown>;

export function isRecord(value: unknown): value is Holder {
  return typeof value === "object" && !!value &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

export function isHolder(value: unknown): value is Holder {
  return Array.isArray(value) || isRecord(value);
}

/** A deep copy of plain data. `structuredClone` refuses a proxy, and would strip a class. */
export function copy<T>(value: T): T {
  if (value instanceof Date) return new Date(+value) as T;
  if (value instanceof Set) return new Set(value) as T;
  if (value instanceof Map) return new Map(copy([...value])) as T;
  if (Array.isArray(value)) return value.map(copy) as T;
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)])) as T;
}

export function isEqual(a: unknown, b: unknown): boolean {
  if (a instanceof Date && b instanceof Date) return Object.is(+a, +b);
  if ((a instanceof Set && b instanceof Set) || (a instanceof Map && b instanceof Map)) {
    return isEqual([...a], [...b]);
  }
  if (!isHolder(a) || !isHolder(b)) return a === b || Object.is(a, b);
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isEqual(a[key], b[key]));
}
