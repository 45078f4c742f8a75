import { decodeSegment, encodeSegment, partsOf, segmentsOf } from "./escape.ts";
import type { Route } from "./route.ts";

/** The routes that a path leads through. */
export interface RouteMatch {
  /** Outermost first. */
  routes: Route[];
  params: Record<string, string>;
  /** The part of the path that the parents of the last route took, with a slash at each end. */
  parentPath: string;
}

/** Finds the first route, in the order written, that takes the whole of `path` and is accepted. */
export function matchPath(
  routes: readonly Route[],
  path: string,
  accepts: (match: RouteMatch) => boolean,
): RouteMatch | undefined {
  const segments = segmentsOf(path);
  const texts = segments.map(decodeSegment);

  function search(
    among: readonly Route[],
    start: number,
    outer?: RouteMatch,
  ): RouteMatch | undefined {
    for (const route of among) {
      const params = { ...outer?.params };
      let at = start;
      const fits = segmentsOf(route.path).every((part) => {
        if (part === "*") {
          params[part] = texts.slice(at).join("/");
          at = texts.length;
          return true;
        }
        if (part[0] !== ":") return decodeSegment(part) === texts[at++];
        return (params[part.slice(1)] = texts[at++]) !== undefined;
      });
      if (!fits) continue;
      const parentPath = ["", ...segments.slice(0, start), ""].join("/");
      const match = { routes: [...outer?.routes ?? [], route], params, parentPath };
      const below = search(route.children ?? [], at, match);
      if (below) return below;
      if (at === texts.length && accepts(match)) return match;
    }
  }

  return search(routes, 0);
}

/** Puts `params` into the path of `pattern`. Its query and fragment stay as they are. */
export function fillPath(pattern: string, params: Record<string, string | number>): string {
  const [path, search, hash] = partsOf(pattern);
  const segments = segmentsOf(path).flatMap((part) => {
    if (part === "*") {
      const rest = `${params[part] ?? ""}`;
      return rest ? rest.split("/").map(encodeSegment) : [];
    }
    if (part[0] !== ":") return part;
    const value = params[part.slice(1)];
    if (value == null) throw new TypeError(`Router: ${pattern} needs a value for ${part}`);
    return encodeSegment(`${value}`);
  });
  return segments.join("/") + search + hash;
}

/** Every route of a tree, parents first. */
export function allRoutes(routes: readonly Route[]): Route[] {
  return routes.flatMap((route) => [route, ...allRoutes(route.children ?? [])]);
}

/** The innermost route that has a title. */
export function titledRoute(routes: readonly Route[]): Route | undefined {
  return routes.findLast(({ title }) => title !== undefined);
}
