// Tells which visitor's render the running code belongs to. Renders overlap in one process, so a
// module's variable would be wrong after any `await`. The runtime's AsyncLocalStorage carries a
// value on into all the promises and timers that a piece of code starts, and each render runs
// inside it.
//
// That alone is not enough, since some code runs for one render in the async context of another:
// the scheduler runs the due jobs of all renders in one microtask. So while a component or a
// service is being constructed, or a component's job is running, its own injector decides.
// AsyncLocalStorage is asked only otherwise.
import { untracked } from "@preact/signals-core";
import type { AppState } from "../core/component/app_state.ts";
import type { Lifecycle } from "../core/component/lifecycle.ts";
import { hostOf } from "../core/component/lifetime.ts";
import { currentInjector, type Injector } from "../core/injection/injector.ts";
import { runAs, runningJob } from "../core/reactivity/scheduler.ts";
import { serverRenders } from "../features/app/server_request.ts";

/** What code that may be called from anywhere needs of a render. */
export interface RunningRender {
  readonly app: AppState;
  readonly request: { readonly url: URL };
  fail(error: unknown): void;
}

interface AsyncContext {
  getStore(): RunningRender | undefined;
  run<T>(render: RunningRender | undefined, work: () => T): T;
}

let storage: AsyncContext | undefined;
/** By the injector of the render's app. */
const renders = new WeakMap<Injector, RunningRender>();

/** Has to resolve before `render` starts. The import is dynamic, since browsers lack the module. */
export async function registerRender(render: RunningRender): Promise<void> {
  renders.set(render.app.injector, render);
  if (storage) return;
  try {
    const { AsyncLocalStorage } = await import("node:async_hooks");
    storage ??= new AsyncLocalStorage<RunningRender | undefined>();
  } catch (cause) {
    // A browser that renders to a string has one visitor, and no one to keep apart.
    if (globalThis.document) return;
    throw new Error(
      "@mortise/core/server needs AsyncLocalStorage to keep visitors apart. In workerd, add " +
        'compatibilityFlags = ["nodejs_als"]',
      { cause },
    );
  }
  serverRenders.injector = () => currentRender()?.app.injector;
  serverRenders.outside = outsideRenders;
}

/** The render that the running code belongs to, if any. */
export function currentRender(): RunningRender | undefined {
  if (!storage) return;
  // A route's `load` runs outside all renders, and may still be the first to inject a service.
  const component = currentInjector ? currentInjector.owner as Lifecycle : hostOf(runningJob);
  const injector = component?.app.injector ?? currentInjector;
  return injector ? renders.get(injector) : storage.getStore();
}

/** The render whose router is calling a route's `load`, which runs outside that render. */
export function loadingRender(): RunningRender | undefined {
  return currentInjector && !storage?.getStore() ? currentRender() : undefined;
}

/** Calls `work`, and all that it starts, as a part of `render`. */
export function insideRender<T>(render: RunningRender | undefined, work: () => T): T {
  return storage ? storage.run(render, work) : work();
}

/** Calls `work` as the server's own code, which belongs to no visitor's render. */
export function outsideRenders<T>(work: () => T): T {
  return insideRender(undefined, () => runAs(undefined, () => untracked(work)));
}
