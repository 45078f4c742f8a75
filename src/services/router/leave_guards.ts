import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { tagOfElement } from "../../features/app/app.ts";
import { countKept, type Destination } from "./destination.ts";
import type { CanLeave, RouteResolver } from "./resolver.ts";

/**
 * For one navigation, makes the function that calls the `canDeactivate` guards of `from`, innermost
 * first. It calls each guard once, however many redirects follow. With no guards there is none.
 */
export function leaveGuards(
  from: Destination,
  resolver: RouteResolver,
  outlets: Map<Lifecycle, number>,
  signal: AbortSignal,
): CanLeave | undefined {
  if (!from.routes.some((route) => route.canDeactivate)) return;

  /** A page that never started is left out: its guard would throw, and trap the user. */
  function instancesAt(depth: number | undefined): unknown[] {
    if (depth === undefined) return [undefined];
    const tag = from.tags[depth];
    return [...outlets].flatMap(([outlet, at]) => {
      const page = outlet.element.firstElementChild;
      if (at !== depth || !page || tagOfElement(page) !== tag) return [];
      const lifecycle = (page as MaybeHost)[LIFECYCLE];
      // Another library's element is its own instance.
      const instance = lifecycle ? lifecycle.instance : customElements.get(tag) && page;
      return instance ? [instance] : [];
    });
  }

  let unasked = from.routes.length;
  return async (routes, to) => {
    const kept = countKept(from, routes, to);
    while (unasked > kept) {
      const route = from.routes[--unasked];
      if (!route.canDeactivate) continue;
      for (const instance of instancesAt(from.depths[unasked])) {
        const ask = (): unknown => route.canDeactivate!(instance, to, from.location);
        if (await resolver.call(route, ask) === false || signal.aborted) return false;
      }
    }
    return true;
  };
}
