// Reads what devalue's `stringify` wrote on a server. devalue's own `parse` is three times the size,
// since it is made for text from strangers and for types of a user's own, and a page has neither.
//
// The text is a JSON list, whose first item is the whole value. Whatever a value contains is given as
// an index into that list, which is how an object can be in two places. deno.json pins the version.

/** What the indexes from -1 down stand for. */
const CONSTANTS = [undefined, undefined, NaN, Infinity, -Infinity, -0];
const HOLE = -2, SPARSE = -7;

// deno-lint-ignore no-explicit-any
type Revived = any;

export function revive(text: string): Revived {
  const items: Revived[] = JSON.parse(text);
  const values = new Map<number, Revived>();

  function valueAt(index: number): Revived {
    if (index < 0) return CONSTANTS[-index - 1];
    if (values.has(index)) return values.get(index);
    const item = items[index];
    if (typeof item !== "object" || !item) return item;
    // A container is noted before it is filled, since it may contain itself.
    const note = (value: Revived): Revived => values.set(index, value).get(index);
    const [type, ...rest] = Array.isArray(item) ? item : [];
    if (type === "Set") {
      const set = note(new Set());
      for (const member of rest) set.add(valueAt(member));
    } else if (type === "Map") {
      const map = note(new Map());
      for (let at = 0; at < rest.length; at += 2) map.set(valueAt(rest[at]), valueAt(rest[at + 1]));
    } else if (type === "null" || type === SPARSE) {
      const object = note(type === SPARSE ? new Array(rest.shift()) : Object.create(null));
      for (let at = 0; at < rest.length; at += 2) object[rest[at]] = valueAt(rest[at + 1]);
    } else if (typeof type === "string") note(builtIn(type, rest));
    else {
      for (const key of Object.keys(note(item))) {
        if (item[key] === HOLE) delete item[key];
        else item[key] = valueAt(item[key]);
      }
    }
    return values.get(index);
  }

  function builtIn(type: string, [first, ...rest]: Revived[]): unknown {
    const globals: Revived = globalThis;
    if (type === "BigInt") return BigInt(first);
    if (type === "Object") return Object(valueAt(first));
    if (type === "ArrayBuffer") return Uint8Array.from(atob(first), (c) => c.charCodeAt(0)).buffer;
    if (/^Temporal\./.test(type)) return globals.Temporal[type.slice(9)].from(first);
    if (/^(Date|RegExp|URL(SearchParams)?)$/.test(type)) return new globals[type](first, ...rest);
    if (/^DataView$|\d(Clamped)?Array$/.test(type)) {
      return new globals[type](valueAt(first), ...rest);
    }
    throw new TypeError(`The page's data has the unknown type ${type}`);
  }

  return valueAt(0);
}
