/**
 * What `mortise build` and the Vite plugin put in place of `html`, `Component`, `Prop` and
 * `provideRouter`, where a script shows that it needs less. Do not import it yourself: it fits only the
 * compiler of the same release.
 *
 * @module
 */

export * from "../core/component/compiled.ts";
export {
  checkedRoutes,
  memoryMode,
  routeErrors,
  routeLeaveGuards,
  routeLoads,
  routeParams,
  routeRedirects,
  routeResolves,
  routeScroll,
  routeTitles,
} from "./router/features.ts";
export { routerWith } from "./router/router_with.ts";
