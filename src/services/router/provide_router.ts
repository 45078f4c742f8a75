import type { Provider } from "../../core/injection/token.ts";
import { ROUTER_FEATURES } from "./features.ts";
import type { Route, RouterOptions } from "./route.ts";
import { routerWith } from "./router_with.ts";

/**
 * Gives an app its {@linkcode Router}, and defines `<mt-outlet>`, which shows the matching route.
 *
 * @example
 * ```ts
 * import { bootstrap, provideRouter } from "@mortise/core";
 *
 * const routes = [{ path: "/", component: "home-page" }, { path: "*", redirectTo: "/" }];
 * bootstrap({ providers: [provideRouter(routes)] }).dispose();
 * ```
 */
export function provideRouter(routes: readonly Route[], options: RouterOptions = {}): Provider {
  return routerWith(ROUTER_FEATURES, routes, options);
}
