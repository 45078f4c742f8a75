import type { AppRouter } from "../app_router.ts";
import type { RouterAddOn } from "../route.ts";
import { MAX_REDIRECTS } from "../resolver.ts";
import { linkOf, opensHere } from "./links.ts";

/**
 * Listens in one root. The window would not do: a move of the pointer or the focus between two
 * elements of a shadow root fires no event outside it.
 */
export function watchRoot(
  root: Node,
  router: AppRouter,
  addressOf: (link: Element) => string | undefined,
  signal: AbortSignal,
): void {
  function onIntent(event: Event): void {
    const link = linkOf(event);
    if (link && opensHere(link)) preload(router, addressOf(link));
  }
  for (const type of ["pointerover", "focusin"]) root.addEventListener(type, onIntent, { signal });
}

function preload({ resolver, features }: AppRouter, address: string | undefined): void {
  for (let count = 0; address && count < MAX_REDIRECTS; count++) {
    const match = resolver.match(address);
    if (!match) return;
    address = features.redirectOf?.(match, address);
    if (address) continue;
    // A failure is reported if it happens again, when the link is followed.
    for (const route of match.routes) resolver.loader?.load(route).catch(() => {});
  }
}

/**
 * For the router's option `use`: calls the `load` of a link's routes when the pointer or the focus
 * comes to the link. It asks no guard.
 *
 * @example
 * ```ts
 * import { preloadLinks, provideRouter } from "@mortise/core";
 *
 * provideRouter([{ path: "/", component: "home-page" }], { use: [preloadLinks] });
 * ```
 */
export const preloadLinks: RouterAddOn = { routerFeatures: { watchRoot } };
