// A route with `scroll: false` leaves the reader where they are, as a dialog over a list does.
import type { AppRouter, RouterFeatures } from "../app_router.ts";
import { countKeptPages, type Destination } from "../destination.ts";
import { partsOf } from "../escape.ts";
import type { Navigation } from "../platform.ts";
import { focusedIn, type LinkWatcher } from "./links.ts";
import { focusOutlet, moveFocus } from "./pages.ts";

/** See features.ts. */
export interface PlaceFeatures extends RouterFeatures {
  KeptPlace?: typeof KeptPlace;
}

/**
 * How many of a destination's routes have `scroll: false`, and lie in pages that the navigation keeps.
 * A link that leaves both a dialog and the list behind it has no place to keep.
 */
function countKeepers({ routes, depths }: Destination, keptPages: number): number {
  return routes.slice(0, depths.indexOf(keptPages) + 1 || undefined)
    .filter((route) => route.scroll === false).length;
}

/** Remembers what opened each such route, and gives it the focus back. */
export class KeptPlace {
  #router: AppRouter;
  #links: LinkWatcher;
  /** By the path of the page that it is in. */
  #openers = new Map<string, HTMLElement>();
  /** Of the navigation that committed last. */
  #opener: HTMLElement | undefined;

  constructor(router: AppRouter, links: LinkWatcher) {
    this.#router = router;
    this.#links = links;
  }

  /** Call it before the pages change. Safari does not focus a link that is clicked. */
  noteOpener({ link }: Navigation): void {
    this.#opener = link ?? focusedIn(this.#links);
  }

  /** Call it once they have rendered. If the place is kept, this sees to the focus, and says so. */
  keep({ scroll }: Navigation, from: Destination, to: Destination): boolean {
    const keptPages = countKeptPages(from, to);
    const [before, after] = [countKeepers(from, keptPages), countKeepers(to, keptPages)];
    if (scroll || !(before || after)) {
      this.#openers.clear();
      return false;
    }
    const isClosing = before > after;
    const returnTo = isClosing && this.#openerOf(from, to);
    if (returnTo) moveFocus(returnTo);
    else if (keptPages < to.keys.length || !focusedIn(this.#links)) {
      focusOutlet(this.#router, from, to);
    }
    if (!isClosing && this.#opener?.isConnected) {
      this.#openers.set(from.location.path, this.#opener);
    }
    return true;
  }

  /** If the opener has been rendered anew, or a reload has lost it, a link to the route will do. */
  #openerOf(closed: Destination, to: Destination): HTMLElement | undefined {
    const opener = this.#openers.get(to.location.path);
    this.#openers.delete(to.location.path);
    if (opener?.isConnected) return opener;
    const { addressOf } = this.#links.handler;
    return this.#links.find((link) =>
      link.matches("a[href]") && partsOf(addressOf(link) ?? "")[0] === closed.location.path
    );
  }
}
