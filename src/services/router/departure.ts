import { LIFECYCLE, type MaybeHost } from "../../core/component/element_lifecycle.ts";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { countKept, type Destination } from "./destination.ts";
import type { Resolver } from "./resolver.ts";
import type { Route, RouteLocation } from "./route.ts";

/** One navigation's leave from the routes that are shown. Each is asked once, whatever redirects follow. */
export class Departure {
  #from: Destination;
  #resolver: Resolver;
  #outlets: Map<Lifecycle, number>;
  #isOver: () => boolean;
  /** How many of the outermost routes have not been asked. */
  #unasked: number;

  constructor(
    from: Destination,
    router: { resolver: Resolver; outlets: Map<Lifecycle, number> },
    isOver: () => boolean,
  ) {
    this.#from = from;
    this.#resolver = router.resolver;
    this.#outlets = router.outlets;
    this.#isOver = isOver;
    this.#unasked = from.routes.length;
  }

  /** Asks the routes that going to `routes` would leave, innermost first. */
  async isAllowed(routes: Route[], to: RouteLocation): Promise<boolean> {
    const from = this.#from;
    const kept = countKept(from, routes, to);
    while (this.#unasked > kept) {
      const route = from.routes[--this.#unasked];
      if (!route.canDeactivate) continue;
      for (const instance of this.#instancesAt(from.depths[this.#unasked])) {
        const ask = (): unknown => route.canDeactivate!(instance, to, from.location);
        if (await this.#resolver.call(route, ask) === false || this.#isOver()) return false;
      }
    }
    return true;
  }

  /** A page that never started has nothing to lose, and its guard would fail and trap the user. */
  #instancesAt(depth: number | undefined): unknown[] {
    if (depth === undefined) return [undefined];
    const tag = this.#from.tags[depth];
    return [...this.#outlets].flatMap(([outlet, at]) => {
      const page = outlet.element.firstElementChild;
      if (at !== depth || !page || (page.getAttribute("is") ?? page.localName) !== tag) return [];
      const lifecycle = (page as MaybeHost)[LIFECYCLE];
      // Another library's element is its own instance.
      const instance = lifecycle ? lifecycle.instance : customElements.get(tag) && page;
      return instance ? [instance] : [];
    });
  }
}
