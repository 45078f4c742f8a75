import { decodeSegment, segmentsOf } from "./escape.ts";
import type { Route, RouteLocation } from "./route.ts";

/** Where a navigation ends. */
export interface Destination {
  location: RouteLocation;
  /** Outermost first, and none if nothing matched. */
  routes: Route[];
  /** What the outlets show, outermost first. */
  tags: string[];
  /** Beside `tags`. An outlet makes its page anew when the key changes. */
  keys: object[];
  /** For each route, its component's place in `tags`, if it has one. */
  depths: (number | undefined)[];
}

/** How many of the outermost routes go on as they are: the same ones, with the same params. */
export function countKept(from: Destination, routes: Route[], to: RouteLocation): number {
  // By segments, since a child's param may hide its parent's of the same name.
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
 * A key for each page of `to`, outermost first. A page keeps its key from `from`, and with it its
 * instance, only if its route goes on as it is or asks for that, and the pages around it stay too.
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
