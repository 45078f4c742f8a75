import { countKeptPages, type Destination } from "../destination.ts";
import { partsOf } from "../escape.ts";

/** What this needs of the watcher of links. */
interface Links {
  handler: { addressOf(link: Element): string | undefined };
  find(test: (element: Element) => boolean): HTMLElement | undefined;
}

/** What the routes with `scroll: false` make of a navigation that keeps the place. */
export interface RouteScroll {
  /** It leaves such a route, and enters no other in its place. */
  isClosing: boolean;
  /** A link to that route, for when the opener has been rendered anew, or a reload has lost it. */
  link?: HTMLElement;
}

/** Gives nothing if no such route has a say in the navigation. */
export function routeScrollOf(
  from: Destination,
  to: Destination,
  links: Links,
): RouteScroll | undefined {
  const keptPages = countKeptPages(from, to);
  // Only a route whose parents' pages stay counts. A link that leaves both a dialog and the list behind
  // it has no place to keep.
  const [before, after] = [from, to].map(({ routes, depths }) =>
    routes.slice(0, depths.indexOf(keptPages) + 1 || undefined)
      .filter((route) => route.scroll === false).length
  );
  if (before <= after) return after ? { isClosing: false } : undefined;
  const link = links.find((element) =>
    element.matches("a[href]") &&
    partsOf(links.handler.addressOf(element) ?? "")[0] === from.location.path
  );
  return { isClosing: true, link };
}
