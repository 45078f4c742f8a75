import { computed, effect } from "@preact/signals-core";
import type { Destination } from "./destination.ts";
import type { RouteResolver } from "./resolver.ts";
import type { Route } from "./route.ts";

/** The innermost route that has a title. */
export function titledRoute(routes: readonly Route[]): Route | undefined {
  return routes.findLast(({ title }) => title !== undefined);
}

/** Calls `show` with the innermost title, now and when what it read changes, until it is stopped. */
export function followTitle(
  { routes, location }: Destination,
  resolver: RouteResolver,
  show: (title: string | undefined) => void,
  fail: (error: unknown) => void,
): () => void {
  const route = titledRoute(routes);
  const title = route?.title;
  return effect(() => {
    if (typeof title !== "function") return show(title);
    // `resolver.call` runs untracked, so the effect would miss what `title` reads. A computed
    // tracks it all the same. It calls `title` only once: a later run would be outside
    // `resolver.call`, where `inject` fails, so that run only wakes this effect, which makes a new
    // computed.
    let uses = 0;
    const text = computed(() => uses++ ? undefined : title(location));
    try {
      resolver.call(route!, () => text.value);
      show(text.value);
    } catch (error) {
      fail(error);
    }
  });
}
