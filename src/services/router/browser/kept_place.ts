// `scroll: false`: a navigation that leaves the reader where they are, as a dialog over a list does.
import type { AppRouter } from "../app_router.ts";
import { countKeptPages, type Destination } from "../destination.ts";
import type { Navigation } from "../platform.ts";
import type { LinkWatcher } from "./links.ts";
import { focusOutlet, moveFocus } from "./pages.ts";

/** Remembers what opened each such page, and gives it the focus back. */
export class KeptPlace {
  #router: AppRouter;
  /** By the path of the page that it is in. */
  #openers = new Map<string, HTMLElement>();

  constructor(router: AppRouter) {
    this.#router = router;
  }

  /**
   * Call it once the pages have rendered. If the navigation keeps the place, this sees to the focus
   * and returns `true`.
   */
  keep(
    { scroll, opener, isFromHistory }: Navigation,
    from: Destination,
    to: Destination,
    links: LinkWatcher,
  ): boolean {
    const byRoute = this.#router.features.routeScrollOf?.(from, to, links);
    const earlier = this.#openers.get(to.location.path);
    const isFocusLost = !links.focused();
    if (scroll ?? !byRoute) {
      // Back restores the scroll position as ever. What has the focus by then keeps it.
      if (isFromHistory && isFocusLost && earlier) moveFocus(earlier);
      this.#openers.clear();
      return false;
    }
    const isClosing = byRoute?.isClosing;
    if (!isClosing && opener?.isConnected) this.#openers.set(from.location.path, opener);
    const returnTo = (isClosing || isFocusLost) &&
      (earlier?.isConnected ? earlier : byRoute?.link);
    if (returnTo) moveFocus(returnTo);
    else if (isFocusLost || countKeptPages(from, to) < to.keys.length) {
      focusOutlet(this.#router, from, to);
    }
    return true;
  }
}
