import { type Job, runningJob } from "../reactivity/scheduler.ts";
import { currentInjector, type Injector } from "./injector.ts";

let pageInjector: Injector | undefined;

/** Tells this floor of the page's current app, which lives on a higher one. */
export function setPageInjector(injector: Injector | undefined): void {
  pageInjector = injector;
}

/**
 * The injector for a plain function that may be called anywhere: the one that is constructing, else
 * that of the component whose view is rendering, else the page's app's. A server runs many apps at
 * once, so the answer holds only until the next `await`.
 */
export function ambientInjector(): Injector | undefined {
  let job: Job & { injector?: Injector } | undefined = runningJob;
  while (job && !job.injector) job = job.owner;
  return currentInjector ?? job?.injector ?? pageInjector;
}
