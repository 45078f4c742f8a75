// What only some routes need, each as a feature. A feature does nothing for routes that do not ask for
// it, so it is always right to give them all, as `provideRouter` does. `tooling/ahead/lean/` gives a
// call only those that its routes may need, and a bundler drops the rest.
import { KeptPlace, type PlaceFeatures } from "./browser/kept_place.ts";
import { MemoryPlatform } from "./browser/memory_platform.ts";
import { ReloadGuard } from "./browser/reloads.ts";
import { checkRoutes } from "./checks.ts";
import { checkResolves } from "./data/checks.ts";
import { withErrorPage } from "./data/error_page.ts";
import { RouteData } from "./data/route_data.ts";
import { leaveGuards } from "./leave_guards.ts";
import { RouteLoader } from "./loader.ts";
import { PageParams } from "./page_params.ts";
import { takesParams } from "./param_types.ts";
import { redirectOf } from "./redirects.ts";
import { trackedTitle } from "./titles.ts";
import type { RouterFeatures } from "./app_router.ts";

/** For routes or options that the build cannot check itself. */
export const checkedRoutes: RouterFeatures = { checkRoutes };
/** For a path with `:name` or `*`. */
export const routeParams: RouterFeatures = { takesParams, PageParams };
/** For `load`. */
export const routeLoads: RouterFeatures = { RouteLoader, ReloadGuard };
/** For `redirectTo`. */
export const routeRedirects: RouterFeatures = { redirectOf };
/** For `canDeactivate`. */
export const routeLeaveGuards: RouterFeatures = { leaveGuards };
/** For a `title` that is a function. */
export const routeTitles: RouterFeatures = { trackedTitle };
/** For `resolve`. */
export const routeResolves: RouterFeatures = { checkResolves, RouteData, PageParams };
/** For the option `error`. */
export const routeErrors: RouterFeatures = { withErrorPage, PageParams };
/** For `scroll`. */
export const routeScroll: PlaceFeatures = { KeptPlace };
/** For `mode: "memory"`. */
export const memoryMode: RouterFeatures = { MemoryPlatform };

export const ROUTER_FEATURES: RouterFeatures[] = [
  checkedRoutes,
  memoryMode,
  routeParams,
  routeLoads,
  routeRedirects,
  routeLeaveGuards,
  routeScroll,
  routeTitles,
  routeResolves,
  routeErrors,
];
