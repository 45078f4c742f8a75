// Runs an app's navigations. Each has three steps: `RouteResolver` takes the address through
// redirects, guards and loaders; the platform commits the result, to the history in a browser or to
// the response on a server; then `shown` changes, and the outlets render.
//
// Only the newest navigation may commit. A guard or a loader cannot be stopped, so an older
// navigation runs on until it next checks its signal. Its promise does not wait for that: it
// gives `false` at once, even if a guard never answers. A `resolve` can stop sooner.
import { effect, type Signal, signal } from "@preact/signals-core";
import { SERVER_REQUEST } from "../../features/app/server_request.ts";
import { type AppState, currentApp } from "../../core/component/app_state.ts";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { hostOf } from "../../core/component/lifetime.ts";
import { inject, type Injector } from "../../core/injection/injector.ts";
import { checkOptions } from "../../core/injection/options.ts";
import { report, runningJob } from "../../core/reactivity/scheduler.ts";
import { Failure } from "../../features/request/outcomes.ts";
import type { Addresses } from "./addresses.ts";
import type { ReloadGuard } from "./browser/reloads.ts";
import type { checkRoutes } from "./checks.ts";
import type { checkResolves } from "./data/checks.ts";
import type { withErrorPage } from "./data/error_page.ts";
import type { leaveGuards } from "./leave_guards.ts";
import { fillPath, titledRoute } from "./match.ts";
import type { PageParams } from "./page_params.ts";
import type { Navigation, RouterPlatform } from "./platform.ts";
import type { Destination } from "./destination.ts";
import {
  locationOf,
  type ResolveContext,
  type ResolverFeatures,
  RouteResolver,
} from "./resolver.ts";
import type { Route, RouteLocation, RouterOptions } from "./route.ts";
import type { NavigateOptions, Router } from "./router.ts";
import type { trackedTitle } from "./titles.ts";

/** What only some routes need. See features.ts. */
export interface RouterFeatures extends ResolverFeatures {
  checkRoutes?: typeof checkRoutes;
  checkResolves?: typeof checkResolves;
  withErrorPage?: typeof withErrorPage;
  PageParams?: typeof PageParams;
  ReloadGuard?: typeof ReloadGuard;
  leaveGuards?: typeof leaveGuards;
  trackedTitle?: typeof trackedTitle;
  MemoryPlatform?: new (router: AppRouter) => RouterPlatform;
  transition?(router: AppRouter, show: () => Promise<boolean>): Promise<boolean>;
  /** Called for the page and for each shadow root, whose links it may listen to until `signal` aborts. */
  watchRoot?(
    root: Node,
    router: AppRouter,
    addressOf: (link: Element) => string | undefined,
    signal: AbortSignal,
  ): void;
}

/** The {@linkcode Router} of one app. */
export class AppRouter implements Router {
  readonly current: Signal<RouteLocation>;
  readonly pending: Signal<RouteLocation | null> = signal(null);
  /** What the outlets show. It is `undefined` until a navigation has succeeded. */
  readonly shown: Signal<Destination | undefined> = signal();
  /** The outlets that are in the page, with their depths. */
  readonly outlets: Map<Lifecycle, number> = new Map();
  readonly resolver: RouteResolver;
  readonly app: AppState | undefined;
  /** Resolves when the first navigation has ended, and is `undefined` from then on. */
  firstNavigation: Promise<void> | undefined;
  /** The first component that waits for it. Its outlet is not there yet, so it gets the errors. */
  shell: Lifecycle | undefined;
  /** Resolves when the scroll and the focus are in place for the navigation that committed last. */
  declare placed: Promise<unknown> | undefined;
  /** Only a router in memory mode has it. Each outlet calls it as it is constructed. */
  declare watchOutlet: ((outlet: Lifecycle) => void) | undefined;
  #request = inject(SERVER_REQUEST);
  #endFirstNavigation!: () => void;
  #platform: RouterPlatform;
  /** Cancels the navigation that is under way. */
  #controller: AbortController | undefined;
  #stopTitle: (() => void) | undefined;
  #isDisposed = false;

  constructor(
    routes: readonly Route[],
    readonly options: RouterOptions,
    readonly features: RouterFeatures,
    readonly addresses: Addresses,
    injector: Injector,
    platformFor: (router: AppRouter) => RouterPlatform,
  ) {
    // Find the app by its injector. In a test or on a server it need not be `currentApp`.
    this.app = [hostOf(runningJob)?.app, currentApp].find((app) => app?.injector === injector);
    this.resolver = new RouteResolver(routes, features, injector);
    this.firstNavigation = new Promise((resolve) => this.#endFirstNavigation = resolve);
    const { url, state } = this.#platform = platformFor(this);
    const address = addresses.read(url);
    const match = address ? this.resolver.match(address) : undefined;
    this.current = signal(locationOf(address ?? url.pathname + url.search, state, match));
    if (!this.#request) {
      this.firstNavigation.then(() => this.#isDisposed || this.resolver.preload());
    }
    this.followUrl();
  }

  href(path: string, params: Record<string, string | number> = {}): string {
    return this.addresses.href(`/${fillPath(path, params)}`);
  }

  navigateTo(url: string, options?: NavigateOptions): Promise<boolean> {
    try {
      checkOptions("navigateTo", options ?? {}, "state, replace, scroll");
      return this.go({ ...options, address: this.#addressOf(url, this.current.peek().url) });
    } catch (error) {
      this.report(error);
      return Promise.resolve(false);
    }
  }

  /** Navigates to the URL that the platform is at. Outside the base, the outlets show nothing. */
  followUrl(): void {
    const { url, state } = this.#platform;
    this.go({ address: this.addresses.read(url) ?? "", state, isFromHistory: true });
  }

  go(navigation: Navigation): Promise<boolean> {
    if (this.#isDisposed) return Promise.resolve(false);
    this.#controller?.abort();
    const { signal } = this.#controller = new AbortController();
    const outcome = new Promise<boolean>((resolve) => {
      signal.onabort = () => resolve(false);
      this.#run(navigation, signal).then(resolve);
    });
    this.#platform.wait(outcome);
    return outcome;
  }

  /** Cancels the navigation that is under way, if there is one. */
  cancel(): void {
    this.#controller?.abort();
    this.#write(this.pending, null);
  }

  dispose(): void {
    this.#isDisposed = true;
    this.cancel();
    this.#endFirstNavigation();
    this.#stopTitle?.();
    this.#platform.dispose?.();
  }

  async #run(navigation: Navigation, signal: AbortSignal): Promise<boolean> {
    // A guard may inject the router, which at first is still being constructed.
    await undefined;
    // A later Back or Forward cancels this navigation, so after this the history stays put.
    const undoing = !signal.aborted && this.#platform.beforeNavigation?.(navigation);
    if (undoing) await undoing;
    let status = 403;
    try {
      const to = signal.aborted ? undefined : await this.#resolve(navigation, signal);
      if (signal.aborted) return false;
      if (to) {
        const show = async (): Promise<boolean> => {
          // A view transition calls this a frame later.
          if (signal.aborted) return false;
          await this.#show(navigation, to);
          return !to.failure;
        };
        return await (this.features.transition?.(this, show) ?? show());
      }
    } catch (error) {
      if (signal.aborted) return false;
      const isForeseen = error instanceof Failure;
      status = isForeseen ? error.status : 500;
      // `onError` may start another navigation, which must find this one ended. On a server, the
      // status says all that there is to say of a foreseen failure.
      if (!(isForeseen && this.#request)) queueMicrotask(() => this.report(error));
    }
    this.#platform.abort(status);
    this.#finish();
    this.#write(this.pending, null);
    return false;
  }

  #resolve(
    navigation: Navigation,
    signal: AbortSignal,
  ): Promise<Destination | undefined> | Destination {
    const { address, state } = navigation;
    const shown = this.shown.peek();
    const canLeave = shown &&
      this.features.leaveGuards?.(shown, this.resolver, this.outlets, signal);
    if (address) {
      const onMissingChunk = (address: string): void => {
        if (!signal.aborted && this.#platform.reload?.(navigation, address)) this.cancel();
      };
      const context: ResolveContext = {
        state,
        from: shown,
        signal,
        onMissingChunk,
        canLeave,
        addressOf: this.#addressOf,
        onAttempt: (location) => this.#write(this.pending, location),
      };
      return this.features.withErrorPage?.(this, address, context, this.#request) ??
        this.resolver.resolve(address, context);
    }
    const noRoute = { location: this.current.peek(), routes: [], tags: [], keys: [], depths: [] };
    const { pathname, search } = this.#platform.url;
    return canLeave?.([], locationOf(pathname + search, state))
      .then((isAllowed) => isAllowed ? noRoute : undefined) ?? noRoute;
  }

  #show(navigation: Navigation, to: Destination): Promise<void> | void {
    const from = this.shown.peek();
    const rendered = this.#platform.commit(navigation, to, from);
    this.#finish();
    this.#stopTitle?.();
    if (from) this.#platform.unmountPages?.(from, to);
    const { url, state, params } = this.current.peek();
    // The constructor set `current` from the URL. If the first navigation ends there, keep that
    // object, or each resource that has read it would load again.
    const isUnchanged = !from && url === to.location.url && state === to.location.state &&
      JSON.stringify(params) === JSON.stringify(to.location.params);
    this.shown.value = to;
    if (!isUnchanged) this.#write(this.current, to.location);
    // An effect may have started another navigation by now.
    if (!this.#controller) this.#write(this.pending, null);
    // Last, since a title may start a service that reads `current`.
    this.#stopTitle = effect(() => this.#showTitle(to));
    return rendered;
  }

  #showTitle({ routes, location }: Destination): void {
    const route = titledRoute(routes);
    const title = route?.title;
    if (typeof title !== "function") return this.#platform.setTitle(title);
    try {
      const call = (read: () => unknown): unknown => this.resolver.call(route!, read);
      this.#platform.setTitle(this.features.trackedTitle!(() => title(location), call));
    } catch (error) {
      this.report(error);
    }
  }

  /** A write runs the app's effects. If one of them throws, the navigation goes on. */
  #write<T>(target: Signal<T>, value: T): void {
    try {
      target.value = value;
    } catch (error) {
      this.report(error);
    }
  }

  #finish(): void {
    this.#controller = this.firstNavigation = undefined;
    this.#endFirstNavigation();
  }

  #addressOf = (url: string, from: string): string =>
    this.addresses.resolve(url, this.#platform.url, from);

  /** Gives an error to the `onError` above the outlet. */
  report(error: unknown): void {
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
  }
}
