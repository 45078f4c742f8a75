import { assertTag } from "../../core/component/define.ts";
import { currentInjector, inject } from "../../core/injection/injector.ts";
import { checkOptions } from "../../core/injection/options.ts";
import type { Provider } from "../../core/injection/token.ts";
import { Addresses } from "./addresses.ts";
import { AppRouter } from "./app_router.ts";
import { BrowserPlatform } from "./browser/browser_platform.ts";
import { allRoutes } from "./match.ts";
import { defineOutlet } from "./outlet.ts";
import { SERVER_PLATFORM } from "./platform.ts";
import type { Route } from "./route.ts";
import { Router } from "./router.ts";
import { type Lifecycle, renderWaits } from "../../core/component/lifecycle.ts";
import { SERVER_REQUEST } from "../../features/app/server_request.ts";
import { serverMarkOf } from "../../features/app/written.ts";

const ROUTE_MEMBERS =
  "path, component, load, preload, reuse, children, redirectTo, canActivate, canDeactivate, title, status";

/** The options of {@linkcode provideRouter}. */
export interface RouterOptions {
  /** Whether the route is the URL's path (the default), or follows its `#`. */
  mode?: "history" | "hash";
  /** In history mode, the path under which the app is served, such as `/shop`. */
  base?: string;
}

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
  checkOptions("provideRouter", options, "mode, base");
  const { mode = "history", base = "" } = options;
  if (mode !== "history" && mode !== "hash") {
    throw new TypeError(`provideRouter: there is no mode "${mode}"; write "history" or "hash"`);
  }
  for (const route of allRoutes(routes)) {
    const { path, component, canDeactivate } = route;
    checkOptions(`provideRouter: the route "${path}"`, route, ROUTE_MEMBERS);
    if (typeof path !== "string" || /[?#]|\*.|[^/]\*/.test(path)) {
      throw new TypeError(
        `provideRouter: "${path}" is no route's path; write text, :params, and * only at the end`,
      );
    }
    if (canDeactivate && typeof canDeactivate !== "function") {
      throw new TypeError(`provideRouter: canDeactivate of route "${path}" must be a function`);
    }
    // The tag becomes part of a template.
    if (typeof component === "string") assertTag(component);
  }
  defineOutlet();
  if (!renderWaits.includes(waitForFirstNavigation)) renderWaits.push(waitForFirstNavigation);
  const addresses = new Addresses(mode === "hash", base);
  return {
    provide: Router,
    useFactory(): Router {
      if (currentInjector!.owner) {
        throw new Error("provideRouter is for a whole app; move it to bootstrap({ providers })");
      }
      return new AppRouter(
        routes,
        addresses,
        currentInjector!,
        (router) => inject(SERVER_PLATFORM)?.(addresses) ?? new BrowserPlatform(router),
      );
    },
  };
}

/**
 * A guard may change state that any component shows. A server renders only once, so its components
 * wait for the first navigation. In the browser they do the same before they hydrate, to match.
 */
function waitForFirstNavigation(component: Lifecycle): Promise<void> | undefined {
  const { injector } = component.app;
  const isOnServer = injector.provides(SERVER_REQUEST);
  if (!injector.provides(Router) || !(isOnServer || serverMarkOf(component.element) != null)) {
    return;
  }
  const router = injector.get(Router) as AppRouter;
  if (router.firstNavigation && !router.shell) {
    router.shell = component;
    router.firstNavigation.then(() => router.shell = undefined);
  }
  // On a server, `request.wait` already holds the render back, and has a timeout.
  return isOnServer ? undefined : router.firstNavigation;
}
