// How a feature finds the component or the service that it is being used in.
import { currentInjector, whenMade } from "../injection/injector.ts";
import type { Token } from "../injection/token.ts";
import { type Job, report } from "../reactivity/scheduler.ts";
import type { ElementLifecycle } from "./host.ts";
import { currentLifecycle, Lifecycle, type Starter } from "./lifecycle.ts";

/** The component under construction, with its element. `what` names the caller, for the error. */
export function currentHost(what: string): ElementLifecycle {
  return currentLifecycle(what) as ElementLifecycle;
}

/** The component that `job` renders, or renders a part of. */
export function hostOf(job: Job | undefined): ElementLifecycle | undefined {
  while (job && !(job instanceof Lifecycle)) job = job.owner;
  return job as ElementLifecycle | undefined;
}

/** The life of whatever is being constructed: a component's time in the page, or an app's. */
export interface Lifetime {
  /** The component, unless this is an app's service. */
  component: ElementLifecycle | undefined;
  /** What was being constructed, once it is complete. The value is a service, or `undefined`. */
  made?: { key: Token; value: unknown };
  /** Runs `start` from the end of the construction, for as long as the life lasts. */
  keep(start: Starter): void;
  /** Calls the user's function, and reports its failure to whoever is responsible. */
  invoke(fn: unknown, args: unknown[], self?: unknown): void;
}

/** For features that work in services too. `what` names the caller, for the error. */
export function currentLifetime(what: string): Lifetime {
  const injector = currentInjector;
  if (!injector) {
    throw new Error(`${what} works only while Mortise constructs a component or a service`);
  }
  const component = injector.owner as ElementLifecycle | undefined;
  whenMade.push((key, value) => lifetime.made = { key, value });
  const lifetime: Lifetime = {
    component,
    keep(start) {
      if (component) component.register(start, true);
      // The app disposes of all that its injector has made.
      else whenMade.push(() => injector.made!.set({ name: what }, { dispose: start() }));
    },
    invoke(fn, args, self) {
      if (component) return void component.invoke(fn, args, self);
      new Promise((resolve) => resolve(Reflect.apply(fn as () => void, self, args))).catch(report);
    },
  };
  return lifetime;
}
