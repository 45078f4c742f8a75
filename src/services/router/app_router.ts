import { type Signal, signal } from "@preact/signals-core";
import { SERVER_REQUEST } from "../../features/app/server_request.ts";
import { type AppState, currentApp } from "../../core/component/app_state.ts";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { hostOf } from "../../core/component/lifetime.ts";
import { inject, type Injector } from "../../core/injection/injector.ts";
import { checkOptions } from "../../core/injection/options.ts";
import { report, runningJob } from "../../core/reactivity/scheduler.ts";
import type { Addresses } from "./addresses.ts";
import { Departure } from "./departure.ts";
import { fillPath } from "./match.ts";
import { PageStage } from "./page/page_stage.ts";
import { requestStage } from "./request_stage.ts";
import type { Destination } from "./destination.ts";
import { locationOf, Resolver } from "./resolver.ts";
import type { Route, RouteLocation } from "./route.ts";
import type { NavigateOptions, Router } from "./router.ts";
import type { Stage, Trip } from "./stage.ts";
import { followTitle } from "./title.ts";

/** The {@linkcode Router} of one app. It runs the navigations, of which the newest wins. */
export class AppRouter implements Router {
  readonly current: Signal<RouteLocation>;
  /** What the outlets show. */
  readonly shown: Signal<Destination | undefined> = signal();
  /** The outlets that are in the page, with their depths. */
  readonly outlets: Map<Lifecycle, number> = new Map();
  readonly resolver: Resolver;
  readonly app: AppState | undefined;
  /** Pending until the first navigation has ended, and then gone. */
  starting: Promise<void> | undefined;
  /** The first component that waits for that. It takes errors while it holds back the outlet. */
  shell: Lifecycle | undefined;
  #request = inject(SERVER_REQUEST);
  #endStart!: () => void;
  #stage: Stage;
  /** Ends the newest navigation, and is how that one knows that it is the newest. */
  #cancel: (() => void) | undefined;
  #stopTitle: (() => void) | undefined;
  #isDisposed = false;

  constructor(routes: readonly Route[], readonly addresses: Addresses, injector: Injector) {
    const request = this.#request;
    // An injector does not know its app, and a test's or a request's is not the current one.
    this.app = [hostOf(runningJob)?.app, currentApp].find((app) => app?.injector === injector);
    this.resolver = new Resolver(routes, injector);
    this.starting = new Promise((resolve) => this.#endStart = resolve);
    const { url, state } = this.#stage = request
      ? requestStage(request, addresses)
      : new PageStage(this);
    const address = addresses.read(url);
    const match = address ? this.resolver.match(address) : undefined;
    this.current = signal(locationOf(address ?? url.pathname + url.search, match, state));
    if (!request) this.starting.then(() => this.#isDisposed || this.resolver.preload());
    this.follow();
  }

  href(path: string, params: Record<string, string | number> = {}): string {
    return this.addresses.href(`/${fillPath(path, params)}`);
  }

  navigateTo(url: string, options?: NavigateOptions): Promise<boolean> {
    try {
      checkOptions("navigateTo", options ?? {}, "state, replace");
      return this.go({ ...options, address: this.#addressOf(url, this.current.peek().url) });
    } catch (error) {
      this.#report(error);
      return Promise.resolve(false);
    }
  }

  /** Shows what the page's own address stands for. Outside the base, that is nothing. */
  follow(): void {
    const { url, state } = this.#stage;
    this.go({ address: this.addresses.read(url) ?? "", state, isFollowing: true });
  }

  go(trip: Trip): Promise<boolean> {
    if (this.#isDisposed) return Promise.resolve(false);
    this.cancel();
    // It ends when it is overtaken, even if a guard or a loader never answers.
    const outcome = new Promise<boolean>((resolve) => {
      const cancel = this.#cancel = () => resolve(false);
      this.#travel(trip, () => this.#cancel !== cancel).then(resolve);
    });
    this.#stage.wait(outcome);
    return outcome;
  }

  /** Gives up the navigation that is under way, if one is. */
  cancel(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }

  dispose(): void {
    this.#isDisposed = true;
    this.cancel();
    this.#endStart();
    this.#stopTitle?.();
    this.#stage.dispose?.();
  }

  async #travel(trip: Trip, isOver: () => boolean): Promise<boolean> {
    // A guard may inject the router, which at first is still being constructed.
    await undefined;
    // A newer Back or Forward ends this navigation, so from here on the browser stays where it is.
    const returning = !isOver() && this.#stage.begin?.(trip);
    if (returning) await returning;
    let status = 403;
    try {
      const to = isOver() ? undefined : await this.#find(trip, isOver);
      if (isOver()) return false;
      if (to) {
        await this.#show(trip, to);
        return true;
      }
    } catch (error) {
      if (isOver()) return false;
      status = 500;
      // `onError` may start another navigation, which must find this one ended.
      queueMicrotask(() => this.#report(error));
    }
    this.#stage.stay(status);
    this.#finish();
    return false;
  }

  #find(trip: Trip, isOver: () => boolean): Promise<Destination | undefined> | Destination {
    const { address, state } = trip;
    const shown = this.shown.peek();
    const departure = shown?.routes.some((route) => route.canDeactivate)
      ? new Departure(shown, this, isOver)
      : undefined;
    if (address) {
      const lacksCode = (address: string): void => {
        if (!isOver() && this.#stage.reload?.(trip, address)) this.cancel();
      };
      const journey = { state, from: shown, isOver, lacksCode, departure };
      return this.resolver.resolve(address, { ...journey, addressOf: this.#addressOf });
    }
    const nowhere = { location: this.current.peek(), routes: [], tags: [], keys: [], depths: [] };
    const { pathname, search } = this.#stage.url;
    return departure?.isAllowed([], locationOf(pathname + search, undefined, state))
      .then((isAllowed) => isAllowed ? nowhere : undefined) ?? nowhere;
  }

  #show(trip: Trip, to: Destination): Promise<void> | void {
    const stage = this.#stage;
    const from = this.shown.peek();
    const rendered = stage.enter(trip, to, from);
    this.#finish();
    this.#stopTitle?.();
    if (from) stage.leave?.(from, to);
    const { url, state, params } = this.current.peek();
    // What was read before the first navigation ended stays good, and a resource need not load again.
    const isKnown = !from && url === to.location.url && state === to.location.state &&
      JSON.stringify(params) === JSON.stringify(to.location.params);
    this.shown.value = to;
    try {
      if (!isKnown) this.current.value = to.location;
    } catch (error) {
      // An effect of the app's has failed, not the navigation.
      this.#report(error);
    }
    // Last, since a title may start a service that reads `current`.
    this.#stopTitle = followTitle(to, this.resolver, (text) => stage.setTitle(text), this.#report);
    return rendered;
  }

  #finish(): void {
    this.#cancel = this.starting = undefined;
    this.#endStart();
  }

  #addressOf = (url: string, from: string): string =>
    this.addresses.resolve(url, this.#stage.url, from);

  #report = (error: unknown): void => {
    const [outlet = this.shell] = this.outlets.keys();
    if (outlet) return outlet.fail(error);
    try {
      if (this.app?.onError) return this.app.onError(error, globalThis.document?.body);
    } catch (rethrown) {
      error = rethrown;
    }
    // `reportError` would end a Deno server for one request's failure.
    if (this.#request) console.error(error);
    else report(error);
  };
}
