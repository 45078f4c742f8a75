// A browser takes its picture of the old page a frame after `startViewTransition`, and only then calls
// back. So the whole commit happens in that callback, and a navigation that has been overtaken by then
// commits nothing. The picture of the new page is taken when the callback's promise resolves.
import type { AppRouter } from "../app_router.ts";
import type { RouterAddOn } from "../route.ts";

/** The page is frozen until the callback ends, so a slow `beforeMount` is not waited for. */
const MAX_FROZEN_MS = 300;

/** Calls `show`, which commits nothing if the navigation has been overtaken, in a view transition. */
export function transition(router: AppRouter, show: () => Promise<boolean>): Promise<boolean> {
  // A widget must not freeze and fade its host's page. Few browsers can do that to one element.
  const [outlet] = router.outlets.keys();
  const scope = (router.watchOutlet ? outlet?.element : globalThis.document) as Partial<Document>;
  const isWanted = router.shown.peek() && scope?.startViewTransition &&
    !matchMedia("(prefers-reduced-motion: reduce)").matches;
  if (!isWanted) return show();
  return new Promise((resolve) => {
    const started = scope.startViewTransition!(async () => {
      const before = router.placed;
      const showing = show();
      resolve(showing);
      if (router.placed === before) return started.skipTransition();
      let timer: ReturnType<typeof setTimeout> | undefined;
      const tooLong = new Promise((end) => timer = setTimeout(end, MAX_FROZEN_MS));
      await Promise.race([router.placed, tooLong]);
      clearTimeout(timer);
    });
    // It rejects when the transition is skipped: for a newer one, or in a hidden tab.
    started.ready.catch(() => {});
  });
}

/**
 * For the router's option `use`: makes each navigation a view transition, Back and Forward too, unless
 * the user prefers reduced motion.
 *
 * @example
 * ```ts
 * import { provideRouter, viewTransitions } from "@mortise/core";
 *
 * provideRouter([{ path: "/", component: "home-page" }], { use: [viewTransitions] });
 * ```
 */
export const viewTransitions: RouterAddOn = { routerFeatures: { transition } };
