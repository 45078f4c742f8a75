import { computed, effect } from "@preact/signals-core";
import type { Destination } from "./destination.ts";
import type { Resolver } from "./resolver.ts";
import type { Route } from "./route.ts";

/** The innermost route that has a title. */
export function titledRoute(routes: readonly Route[]): Route | undefined {
  return routes.findLast(({ title }) => title !== undefined);
}

/** Calls `show` with the innermost title, now and when what it read changes, until it is stopped. */
export function followTitle(
  { routes, location }: Destination,
  resolver: Resolver,
  show: (title: string | undefined) => void,
  fail: (error: unknown) => void,
): () => void {
  const route = titledRoute(routes);
  const title = route?.title;
  return effect(() => {
    if (typeof title !== "function") return show(title);
    // An injector hides reads from this effect, but not from a computed. That one is for a single
    // use: when it is stale it only wakes the effect, since `inject` would not work in it then.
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
