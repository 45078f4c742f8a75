import { assertTag } from "../../core/component/define.ts";
import { currentInjector, inject } from "../../core/injection/injector.ts";
import type { Provider } from "../../core/injection/token.ts";
import { Addresses } from "./addresses.ts";
import { AppRouter, type RouterFeatures } from "./app_router.ts";
import { BrowserPlatform } from "./browser/browser_platform.ts";
import { allRoutes } from "./match.ts";
import { defineOutlet } from "./outlet.ts";
import { SERVER_PLATFORM } from "./platform.ts";
import type { Route, RouterOptions } from "./route.ts";
import { Router } from "./router.ts";
import { type Lifecycle, renderWaits } from "../../core/component/lifecycle.ts";
import { SERVER_REQUEST } from "../../features/app/server_request.ts";
import { serverMarkOf } from "../../features/app/written.ts";

/** `provideRouter`, with some of features.ts. A build calls this with those that the routes need. */
export function routerWith(
  given: RouterFeatures[],
  routes: readonly Route[],
  options: RouterOptions = {},
): Provider {
  const features: RouterFeatures = Object.assign({}, ...given);
  features.checkRoutes?.(routes, options);
  features.checkResolves?.(routes);
  for (const addOn of options.use ?? []) Object.assign(features, addOn.routerFeatures);
  // The tag becomes part of a template.
  for (const { component } of allRoutes(routes)) {
    if (typeof component === "string") assertTag(component);
  }
  defineOutlet(options.outlet);
  if (!renderWaits.includes(waitForFirstNavigation)) renderWaits.push(waitForFirstNavigation);
  const addresses = new Addresses(options.mode === "hash", options.base ?? "");
  const isInMemory = options.mode === "memory";
  return {
    provide: Router,
    useFactory(): Router {
      if (currentInjector!.owner && !isInMemory) {
        throw new Error(
          'provideRouter is for a whole app; move it to bootstrap({ providers }), or use mode: "memory"',
        );
      }
      return new AppRouter(
        routes,
        options,
        features,
        addresses,
        currentInjector!,
        (router) =>
          isInMemory
            ? new features.MemoryPlatform!(router)
            : inject(SERVER_PLATFORM)?.(addresses) ?? new BrowserPlatform(router),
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
