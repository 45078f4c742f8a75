import type { Starter } from "../../core/component/lifecycle.ts";
import { currentLifetime, hostOf } from "../../core/component/lifetime.ts";
import { currentInjector } from "../../core/injection/injector.ts";
import { runningJob } from "../../core/reactivity/scheduler.ts";

/**
 * Runs `start` for the life of the component or the service that is making a form. Unlike a
 * resource, a form may also be made in a hook, or with no owner at all, and then nothing stops it.
 */
export function keepWithOwner(start: Starter): void {
  if (currentInjector) return currentLifetime("useForm()").keep(start);
  const component = hostOf(runningJob);
  if (!component) return void start();
  component.register(start, true);
  component.resume();
}
