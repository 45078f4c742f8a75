import { decodeSegment, segmentsOf } from "./escape.ts";
import type { Route, RouteLocation } from "./route.ts";

/** Where a navigation ends. */
export interface Destination {
  location: RouteLocation;
  /** The routes that matched, outermost first. It is empty if none did. */
  routes: Route[];
  /** The tag for each outlet, outermost first. A route with no component has none. */
  tags: string[];
  /** A key for each of `tags`. An outlet makes a new element when its key changes. */
  keys: object[];
  /** For each route, its component's index in `tags`, if it has one. */
  depths: (number | undefined)[];
  /** For each of `tags`, the props that it gets beside the params. */
  props?: Record<string, unknown>[];
  /** For each route, the results of its `resolve`. */
  resolved?: Record<string, Resolved>[];
  /** What went wrong, if this is the `error` page. It then has no routes. */
  failure?: PageFailure;
}

/** What a visitor is told of a navigation that has failed. */
export interface PageFailure {
  status: number;
  message: string;
}

/** What one function of a `resolve` gave, and what it read of the location. See data/reads.ts. */
export interface Resolved {
  value?: unknown;
  failure?: PageFailure;
  reads: Record<string, unknown>;
}

/** How many of the outermost routes are unchanged: the same routes, with the same params. */
export function countKept(from: Destination, routes: Route[], to: RouteLocation): number {
  // Compare segments and not params, since a child's param may hide a parent's of the same name.
  const [before, after] = [from.location, to].map(({ path }) =>
    segmentsOf(path).map(decodeSegment)
  );
  let end = 0;
  const changed = from.routes.findIndex((route, at) => {
    for (const part of segmentsOf(route.path)) end += part === "*" ? Infinity : 1;
    return route !== routes[at] ||
      JSON.stringify(before.slice(0, end)) !== JSON.stringify(after.slice(0, end));
  });
  return changed < 0 ? from.routes.length : changed;
}

/**
 * A key for each page of `to`, outermost first. A page keeps its key, and so its instance, only if
 * its route is unchanged or has `reuse`, and all the pages around it are kept too.
 */
export function pageKeys(
  { routes, location, tags, depths }: Omit<Destination, "keys">,
  from: Destination | undefined,
): object[] {
  const kept = from ? countKept(from, routes, location) : 0;
  let stays = true;
  return tags.map((tag, depth) => {
    const at = depths.indexOf(depth);
    stays &&= tag === from?.tags[depth] && (at < kept || !!routes[at].reuse);
    return stays ? from!.keys[depth] : {};
  });
}

/** How many of the outermost pages keep their instances. */
export function countKeptPages(from: Destination | undefined, to: Destination): number {
  return to.keys.filter((key, depth) => key === from?.keys[depth]).length;
}
