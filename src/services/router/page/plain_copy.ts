/**
 * Copies the arrays, objects, maps and sets in a value, so that no proxy of reactive data is left
 * in it: the history cannot store one. Dates, files and the like are left for the browser to copy.
 */
export function plainCopy(value: unknown, copies: Map<unknown, unknown> = new Map()): unknown {
  if (copies.has(value)) return copies.get(value);
  const inner = (item: unknown): unknown => plainCopy(item, copies);
  if (value instanceof Map) {
    const copy = new Map();
    copies.set(value, copy);
    for (const [key, item] of value) copy.set(inner(key), inner(item));
    return copy;
  }
  if (value instanceof Set) {
    const copy = new Set();
    copies.set(value, copy);
    for (const item of value) copy.add(inner(item));
    return copy;
  }
  const isArray = Array.isArray(value);
  if (!isArray && Object.prototype.toString.call(value) !== "[object Object]") return value;
  const copy = isArray ? new Array(value.length) : {};
  copies.set(value, copy);
  for (const [key, item] of Object.entries(value!)) {
    // An assignment would take the key `__proto__` for the prototype.
    Object.defineProperty(copy, key, {
      value: inner(item),
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
  return copy;
}
