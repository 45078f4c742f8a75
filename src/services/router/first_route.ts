// A guard may change state that any component shows. A server renders only once, so its components
// wait for the first navigation, and in the browser they do the same before they hydrate.
import { type Lifecycle, renderWaits } from "../../core/component/lifecycle.ts";
import { SERVER_REQUEST } from "../../features/app/server_request.ts";
import { writtenOf } from "../../features/app/written.ts";
import type { AppRouter } from "./app_router.ts";
import { Router } from "./router.ts";

/** From now on, what a server renders or has rendered waits for its app's first navigation. */
export function waitForFirstRoute(): void {
  if (!renderWaits.includes(firstRoute)) renderWaits.push(firstRoute);
}

function firstRoute(component: Lifecycle): Promise<void> | undefined {
  const { injector } = component.app;
  const isOnServer = injector.provides(SERVER_REQUEST);
  if (!injector.provides(Router) || !(isOnServer || writtenOf(component.element) != null)) return;
  const router = injector.get(Router) as AppRouter;
  if (router.starting && !router.shell) {
    router.shell = component;
    router.starting.then(() => router.shell = undefined);
  }
  // A server's render waits by itself, and no longer than its timeout.
  return isOnServer ? undefined : router.starting;
}
