import { assertTag } from "../../core/component/define.ts";
import { checkOptions } from "../../core/injection/options.ts";
import { allRoutes } from "./match.ts";
import type { Route, RouterOptions } from "./route.ts";

const ROUTE_MEMBERS =
  "path, component, load, preload, reuse, scroll, children, redirectTo, canActivate, canDeactivate, resolve, title, status";

/** Throws for a mistake in the arguments of `provideRouter`. */
export function checkRoutes(routes: readonly Route[], options: RouterOptions): void {
  checkOptions("provideRouter", options, "mode, base, error, use, outlet");
  const { mode = "history", base, use = [] } = options;
  if (mode !== "history" && mode !== "hash" && mode !== "memory") {
    throw new TypeError(
      `provideRouter: there is no mode "${mode}"; write "history", "hash" or "memory"`,
    );
  }
  if (mode === "memory" && base) {
    throw new TypeError('provideRouter: mode "memory" has no address in the page; leave out base');
  }
  if (!Array.isArray(use) || !use.every((addOn) => addOn?.routerFeatures)) {
    throw new TypeError("provideRouter: use takes a list, such as [viewTransitions, preloadLinks]");
  }
  const { error } = options;
  if (typeof error === "string") assertTag(error);
  else if (error !== undefined && typeof error !== "function") {
    throw new TypeError("provideRouter: error must be a component class or a tag");
  }
  for (const route of allRoutes(routes)) {
    const { path, canDeactivate } = route;
    checkOptions(`provideRouter: the route "${path}"`, route, ROUTE_MEMBERS);
    if (typeof path !== "string" || /[?#]|\*.|[^/]\*/.test(path)) {
      throw new TypeError(
        `provideRouter: "${path}" is no route's path; write text, :params, and * only at the end`,
      );
    }
    if (canDeactivate && typeof canDeactivate !== "function") {
      throw new TypeError(`provideRouter: canDeactivate of route "${path}" must be a function`);
    }
  }
}
