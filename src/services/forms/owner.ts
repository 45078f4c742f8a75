// The component or the service that is making a form.
import type { Starter } from "../../core/component/lifecycle.ts";
import { currentLifetime, hostOf } from "../../core/component/lifetime.ts";
import { currentInjector } from "../../core/injection/injector.ts";
import { runningJob } from "../../core/reactivity/scheduler.ts";
import { SERVER_REQUEST, serverRenders } from "../../features/app/server_request.ts";

export function isOwnerOnServer(): boolean {
  const injector = currentInjector ?? hostOf(runningJob)?.injector ?? serverRenders.injector?.();
  return !!injector?.get(SERVER_REQUEST);
}

/**
 * Runs `start` for the owner's life. Unlike a resource, a form may also be made in a hook, or with
 * no owner at all. With none, nothing stops it.
 */
export function keepWithOwner(start: Starter): void {
  if (currentInjector) return currentLifetime("useForm()").keep(start);
  const component = hostOf(runningJob);
  if (!component) return void start();
  component.register(start, true);
  component.resume();
}
