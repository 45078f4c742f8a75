// Takes the results of a server's first navigation to the browser's. Each travels as the value of a
// service's resource would, so the server and hydration need no code for routes, and a value that
// cannot be sent has the same consequences.
import type { Lifetime } from "../../../core/component/lifetime.ts";
import type { Injector } from "../../../core/injection/injector.ts";
import { SERVER_REQUEST } from "../../../features/app/server_request.ts";
import { HANDOVER, type StartingLoad } from "../../../features/resource/handover.ts";
import type { Resolved } from "../destination.ts";

export class ServerResults {
  #injector: Injector;

  constructor(injector: Injector) {
    this.#injector = injector;
  }

  get #isOnServer(): boolean {
    return !!this.#injector.get(SERVER_REQUEST);
  }

  /** The data comes at the end of the page, so a script that runs early has to wait. */
  whenReadable(): Promise<unknown> | undefined {
    if (this.#isOnServer || !this.#injector.get(HANDOVER)) return;
    if (document.readyState !== "loading") return;
    return new Promise((end) => document.addEventListener("readystatechange", end, { once: true }));
  }

  /** `label` names the value in the warning that it cannot be sent. */
  send(key: string, label: string, result: Resolved): void {
    const request = this.#injector.get(SERVER_REQUEST);
    if (!request) return;
    this.#handOver(key, label, result);
    if (result.failure) request.isFailureCertain = true;
  }

  /** Each result is given once. */
  take(key: string): Resolved | undefined {
    if (!this.#isOnServer) return this.#handOver(key)?.[0] as Resolved | undefined;
  }

  #handOver(name: string, label?: string, value?: Resolved): [unknown] | undefined {
    // It has ended, and never runs again.
    const load = { value, label, loading: false, reload(): void {}, job: {} } as StartingLoad;
    // A widget's router is a component's, which keeps its results apart from another router's.
    const lifetime = { component: this.#injector.owner, made: { key: { name } } } as Lifetime;
    return this.#injector.get(HANDOVER)?.(load, lifetime);
  }
}
