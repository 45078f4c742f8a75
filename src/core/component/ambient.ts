import { currentInjector, type Injector } from "../injection/injector.ts";
import { type Job, runningJob } from "../reactivity/scheduler.ts";
import { currentApp } from "./app_state.ts";

/**
 * The injector for a plain function that may be called anywhere: the one that is constructing, else
 * that of the component whose view is rendering, else the page's app's. A server runs many apps at
 * once, so the answer holds only until the next `await`.
 */
export function ambientInjector(): Injector | undefined {
  let job: Job & { injector?: Injector } | undefined = runningJob;
  while (job && !job.injector) job = job.owner;
  return currentInjector ?? job?.injector ?? currentApp?.injector;
}
