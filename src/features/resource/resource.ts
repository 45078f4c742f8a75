import { batch, type Signal, signal } from "@preact/signals-core";
import { SERVER_REQUEST } from "../app/server_request.ts";
import { currentApp } from "../../core/component/app_state.ts";
import { currentLifetime, type Lifetime } from "../../core/component/lifetime.ts";
import { inject } from "../../core/injection/injector.ts";
import { report, Task } from "../../core/reactivity/scheduler.ts";
import { holdLoad, settled } from "../../core/reactivity/settled.ts";
import { HANDOVER } from "./handover.ts";

/** Fetches a resource's value. It should pass `signal` on to what it awaits. */
export type ResourceLoader<T> = (run: { signal: AbortSignal }) => T | PromiseLike<T>;

/** The state of an async load. Whatever reads one of its getters follows it. */
export interface Resource<T> {
  /** What the newest load that succeeded gave. It stays while another is under way. */
  readonly value: T | undefined;
  /** Whether a load is under way, or about to start. */
  readonly loading: boolean;
  /** Why the newest load failed, if it did. A failure that nothing reads goes to `onError`. */
  readonly error: unknown;
  /** Loads again, and aborts a load that is under way. */
  reload(): void;
}

/**
 * Loads data for a component or a service, in a field or a constructor. `load` runs once props are
 * in place, and again when what it read before its first `await` changes. A stale run is aborted.
 *
 * @example
 * ```ts
 * import { Component, html, Prop, resource } from "@mortise/core";
 *
 * @Component({ selector: "user-card" })
 * class UserCard {
 *   @Prop() userId = 1;
 *   user = resource(async ({ signal }) => (await fetch(`/users/${this.userId}`, { signal })).text());
 *
 *   render() {
 *     return this.user.loading ? "Loading…" : html`<b>${this.user.value}</b>`;
 *   }
 * }
 * ```
 */
export function resource<T>(load: ResourceLoader<T>): Resource<T> {
  if (typeof load !== "function") {
    throw new TypeError(
      "resource() needs a function, such as ({ signal }) => fetch(url, { signal })",
    );
  }
  return new ResourceState(load, currentLifetime("resource()"));
}

/** An aborted run has ended, even if its loader ignores the signal and never answers. */
function endOf(run: Promise<void>, signal: AbortSignal): Promise<unknown> {
  return new Promise<unknown>((resolve) => {
    signal.addEventListener("abort", resolve);
    run.finally(() => resolve(undefined));
  });
}

class ResourceState<T> implements Resource<T> {
  #value = signal<T | undefined>(undefined);
  #loading = signal(true);
  #error = signal<unknown>(undefined);
  #load: ResourceLoader<T>;
  readonly job: Task;
  /** Aborts the run that is under way. */
  #controller: AbortController | undefined;
  #isActive = false;
  /** A server reports failures that nothing has read itself, once everything has rendered. */
  #isOnServer = !!inject(SERVER_REQUEST);
  #app = currentApp;
  isFailureUnseen = false;

  constructor(load: ResourceLoader<T>, lifetime: Lifetime) {
    const { component, keep } = lifetime;
    let transfer = inject(HANDOVER);
    this.#load = load;
    const job = this.job = new Task(() => this.reload(), component);
    // An app's service must not keep the component that happened to ask for it first.
    job.owner = component;
    // A render that is due together with a run should already show that run as loading.
    component?.use({ beforeUpdate: () => job.queue && this.reload() });
    keep(() => {
      this.#isActive = true;
      this.#run(transfer?.(this, lifetime));
      transfer = undefined;
      return () => {
        this.#isActive = false;
        job.stop();
        this.#controller?.abort();
      };
    });
  }

  get value(): T | undefined {
    return this.#value.value;
  }

  get loading(): boolean {
    return this.#loading.value;
  }

  get error(): unknown {
    this.isFailureUnseen = false;
    return this.failure;
  }

  get failure(): unknown {
    return this.#error.value;
  }

  readonly reload = (): void => this.#run();

  #reportIfUnseen(): void {
    if (!this.isFailureUnseen || !this.#isActive) return;
    const { error, job } = this;
    // A later `bootstrap` takes over the services that were made before it.
    const app = currentApp?.injector === this.#app?.injector ? currentApp : this.#app;
    if (job.owner || !app?.onError) job.fail(error);
    else return app.onError(error, document.documentElement);
  }

  /** With a server's value, `load` runs with an aborted signal, only to track what it reads. */
  #run(known?: [unknown]): void {
    if (!this.#isActive) return;
    this.#controller?.abort();
    const controller = this.#controller = new AbortController();
    const { signal } = controller;
    const settle = (target: Signal<unknown>) => (result: unknown): void => {
      if (signal.aborted) return;
      // An abort could now only cut off what the result still uses, such as a response's body.
      this.#controller = undefined;
      this.isFailureUnseen = target === this.#error;
      batch(() => {
        target.value = result;
        this.#loading.value = false;
      });
      if (!this.isFailureUnseen || this.#isOnServer) return;
      settled().then(() => this.#reportIfUnseen()).catch(report);
    };
    this.isFailureUnseen = false;
    batch(() => {
      this.#loading.value = true;
      this.#error.value = undefined;
    });
    if (known) {
      settle(this.#value)(known[0]);
      controller.abort();
    }
    this.job.track(() => {
      const run = new Promise((resolve) => resolve(this.#load({ signal })))
        .then(settle(this.#value), settle(this.#error));
      // A server waits for each request's resources apart from the others'.
      if (!signal.aborted && !this.#isOnServer) holdLoad(endOf(run, signal));
    });
  }
}
