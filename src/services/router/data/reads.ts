// Notes what a `resolve` reads of its location, so that it runs again only when that has changed.
import { withoutFragment } from "../escape.ts";
import type { RouteLocation } from "../route.ts";

/** What was read and what it gave, by a member's name, or by `:name` for one param. It is plain data. */
export type Reads = Record<string, unknown>;

function valueAt(location: RouteLocation, key: string): unknown {
  if (key[0] === ":") return location.params[key.slice(1)];
  if (key === "params" || key === "query") return JSON.stringify(location[key]);
  // A jump within the page loads nothing, and a server never sees the fragment.
  return key === "url" ? withoutFragment(location.url) : location[key as keyof RouteLocation];
}

/** A copy of `location` that writes to `reads`, also after an `await`. */
export function watched(location: RouteLocation, reads: Reads): RouteLocation {
  const note = (key: string): unknown => reads[key] = valueAt(location, key);
  // Param by param, since a parent that reads its own must not follow its children's. It takes a
  // proxy to see the read of one that is not there yet.
  const params = new Proxy(location.params, {
    get(params, name): unknown {
      if (typeof name === "string" && !(name in Object.prototype)) note(`:${name}`);
      return Reflect.get(params, name);
    },
    has: (params, name) => (note(`:${String(name)}`), name in params),
    getOwnPropertyDescriptor: (params, name) => (
      note(`:${String(name)}`), Reflect.getOwnPropertyDescriptor(params, name)
    ),
    ownKeys: (params) => (note("params"), Reflect.ownKeys(params)),
  });
  const copy = { params } as RouteLocation;
  for (const key of ["url", "path", "query", "state"] as const) {
    Object.defineProperty(copy, key, { enumerable: true, get: () => (note(key), location[key]) });
  }
  return copy;
}

/** Whether each of `reads` would give the same at `location`. */
export function holdsAt(location: RouteLocation, reads: Reads): boolean {
  return Object.entries(reads).every(([key, value]) => Object.is(valueAt(location, key), value));
}
