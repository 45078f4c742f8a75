import { effect } from "@preact/signals-core";
import { createApp } from "../features/app/app.ts";
import type { BootstrapOptions } from "../features/app/bootstrap.ts";
import { SERVER_REQUEST, type ServerRequest } from "../features/app/server_request.ts";
import type { AppState } from "../core/component/app_state.ts";
import { define } from "../core/component/define.ts";
import type { Definition } from "../core/component/definition.ts";
import { MAX_NESTED, runaway } from "../core/component/element_lifecycle.ts";
import { hostOf } from "../core/component/lifetime.ts";
import { currentInjector, Injector } from "../core/injection/injector.ts";
import { checkOptions } from "../core/injection/options.ts";
import { HEAD } from "../features/head/page_head.ts";
import { HANDOVER, type Handover, type StartingLoad } from "../features/resource/handover.ts";
import { runAs, runningJob } from "../core/reactivity/scheduler.ts";
import type { AppRouter } from "../services/router/app_router.ts";
import { Router } from "../services/router/router.ts";
import { statusOf } from "../services/router/status.ts";
import { titledRoute } from "../services/router/title.ts";
import { refusals } from "../core/template/sinks.ts";
import { Clock } from "./clock.ts";
import { copier, type Copy, withOwnValue } from "./copy_data.ts";
import { insideRender } from "./current_render.ts";
import { attributesHtml } from "./escape.ts";
import { Exchange } from "./exchange.ts";
import type { Handler } from "./own_fetch.ts";
import { PageHead } from "./page_head.ts";
import { Pace } from "./pace.ts";
import { PasswordForms } from "./password_forms.ts";
import { refuse } from "./refuse.ts";
import type { Render, ServerLifecycle } from "./server_lifecycle.ts";
import { ServerElement } from "./server_element.ts";
import { ShadowStarts } from "./shadow_starts.ts";
import { Transfer } from "./transfer.ts";

/** The options of the render functions: those of `bootstrap`, and these. */
export interface RenderOptions extends BootstrapOptions {
  /** The page's address, for the router. A path will do. */
  url?: string | URL;
  /** Aborts the render, and the resources that it started. */
  signal?: AbortSignal;
  /** How many milliseconds components may wait, in all. It is 10,000 by default. */
  timeout?: number;
  /** The page's CSP nonce, for the `<style>` elements. By default, that of the app's own policy. */
  nonce?: string;
  /** The app's own handler, which answers what `FETCH` asks of a relative address. */
  fetch?: Handler;
  /** With `true`, `renderToResponse` answers before the whole page, and all of its head, is known. */
  stream?: boolean;
}

const OPTIONS = "components, providers, plugins, defaults, onError, " +
  "url, signal, timeout, nonce, fetch, stream";
const DEFAULT_TIMEOUT = 10_000;

/** One render, with its own app. Nothing of it is in a module's variable, so renders may overlap. */
export class Session implements Render {
  readonly app: AppState;
  readonly request: ServerRequest;
  readonly transfer: Transfer;
  /** The attribute, with a space before it, or nothing. */
  readonly nonce: string;
  /** Rejects when the render has failed or was aborted. It never resolves. */
  readonly failure: Promise<never>;
  readonly shadowStarts: ShadowStarts = new ShadowStarts(this);
  readonly forms: PasswordForms = new PasswordForms();
  readonly copy: Copy = copier();
  readonly exchange: Exchange;
  readonly head: PageHead = new PageHead();
  readonly pace: Pace;
  /** What the gaps in the output still wait for. */
  readonly gaps: Set<Promise<unknown>> = new Set();
  /** Counts towards the timeout. */
  readonly clock: Clock;
  /** The query of the address that it was given, if it was given one. */
  readonly search: string | undefined;
  /** How many templates and lists are open where the writer is, and how many were at its start. */
  depth = 0;
  stackBase = 0;
  isOver = false;
  uncaught = 0;
  /** Which parts of a whole page the template has. */
  hasHead = false;
  hasBody = false;
  #error: [unknown] | undefined;
  #reject!: (error: unknown) => void;
  /** Those that wait, or have something to stop. The others can be collected once written. */
  #components = new Set<ServerLifecycle>();
  #first: ServerLifecycle | undefined;
  /** By class, how many components have started inside another of that class. */
  #nested = new Map<Definition, number>();
  #waits = new Set<Promise<unknown>>();
  #cleanUps: (() => void)[] = [];
  #timeout: number;
  #deadline: Promise<void>;
  #isLate = false;
  /** Random, so that several renders can share a page. */
  #idPrefix = Math.random().toString(36).slice(2, 6);
  #lastId = 0;

  /** `lead` is how many characters it may write before they are read. A stream has a limit. */
  constructor(options: RenderOptions, readonly lead = Infinity, request?: Request) {
    checkOptions("A render", options, OPTIONS);
    const { providers = [], plugins = [], defaults, onError, signal, timeout = DEFAULT_TIMEOUT } =
      options;
    if (!(timeout > 0)) {
      throw new RangeError(`timeout is ${timeout}; it must be a positive number of milliseconds`);
    }
    signal?.throwIfAborted();
    for (const Class of options.components ?? []) define(Class);
    this.nonce = options.nonce ? attributesHtml([["nonce", options.nonce]]) : "";
    const url = urlOf(options.url ?? "/");
    this.request = { url, wait: (work) => this.#wait(work), report };
    this.exchange = new Exchange(url, request, options.fetch);
    this.search = options.url ? this.request.url.search : undefined;
    this.pace = new Pace(lead);
    const injector = new Injector([
      { provide: SERVER_REQUEST, useValue: this.request },
      { provide: HANDOVER, useValue: this.#handover },
      { provide: HEAD, useValue: this.head.follow },
      ...this.exchange.providers,
      ...providers.map((provider) => withOwnValue(provider, this.copy)),
    ]);
    this.transfer = new Transfer(injector);
    const { copy } = this;
    this.app = {
      injector,
      plugins,
      get defaults(): AppState["defaults"] {
        return copy(defaults);
      },
      onError: (error, element) => this.#handle(error, element, onError),
    };
    this.failure = new Promise((_, reject) => this.#reject = reject);
    this.failure.catch(() => {});

    const abort = (): void => this.fail(signal!.reason);
    signal?.addEventListener("abort", abort);
    this.#cleanUps.push(() => signal?.removeEventListener("abort", abort));
    this.#timeout = timeout;
    let endWaits: (result: void) => void;
    this.#deadline = new Promise((resolve) => endWaits = resolve);
    this.clock = new Clock(timeout, () => endWaits(this.run(() => this.#expire())));
    this.#cleanUps.push(() => this.clock.stop());
  }

  /** The attribute for a `<style>` that is written now, with a space before it, or nothing. */
  get styleNonce(): string {
    const nonce = this.exchange.styleNonce;
    return this.nonce || (nonce ? attributesHtml([["nonce", nonce]]) : "");
  }

  /** Calls `work`, and all that it starts, as a part of this render. */
  run<T>(work: () => T): T {
    return insideRender(this, work);
  }

  nextId(): string {
    return this.#idPrefix + (++this.#lastId).toString(36);
  }

  /** Starts a component. If it has to wait before it has its view, this returns a promise. */
  start(component: ServerLifecycle, owner: ServerLifecycle | undefined): Promise<void> | undefined {
    this.#first ??= component;
    const waiting = component.start(this, owner);
    if (component.isNested) this.#countNested(component);
    if (waiting) this.keep(component);
    if (waiting && this.#isLate) this.#giveUp(component);
    return waiting;
  }

  keep(component: ServerLifecycle): void {
    this.#components.add(component);
  }

  /** Forgets the components in `outer`, whose view is about to be replaced. */
  discardInside(outer: ServerLifecycle): void {
    for (const component of [...this.#components].reverse()) {
      let at = component.owner;
      while (at && at !== outer) at = at.owner;
      if (!at) continue;
      this.#components.delete(component);
      this.transfer.forget(component);
      component.discard();
    }
  }

  blocker(component: ServerLifecycle | undefined): Promise<unknown> | undefined {
    let blocker: Promise<unknown> | undefined = this.#waits.size
      ? Promise.all(this.#waits)
      : undefined;
    // Its own resources, those of services that are provided above it, and the app's.
    for (let holder = component; !blocker; holder = holder.owner) {
      for (const load of this.transfer.loadsOf(holder) ?? []) blocker ??= this.#whenIdle(load);
      if (!holder) break;
    }
    return blocker;
  }

  /** Resolves when what decides the response's head, such as the route and the language, is known. */
  async whenHeadIsKnown(): Promise<void> {
    // The outlet may be below a component that is waiting, and then nothing has asked for the route.
    const router = this.app.injector.provides(Router)
      ? runAs(this.#first, () => this.app.injector.get(Router) as AppRouter)
      : undefined;
    await this.#whenRouted();
    if (this.lead === Infinity) await this.#whenWritten();
    else if (router && this.gaps.size) {
      // The route's page is a few microtasks away, and has the most to say.
      await new Promise((resolve) => setTimeout(resolve));
      await this.#whenRouted();
    }
    if (router) await this.#settleRoute(router);
    this.throwIfFailed();
    this.head.settle(this.request.title, this.app.injector);
    if (this.lead === Infinity && this.request.redirect === undefined) {
      // Nothing more will read them, and there is still time for a fallback.
      this.reportUnseenFailures();
      if (this.gaps.size) {
        await this.#whenWritten();
        this.head.settle(this.request.title, this.app.injector);
      }
    }
    this.throwIfFailed();
  }

  async #whenRouted(): Promise<void> {
    while (this.#waits.size && !this.#isLate) await this.race(Promise.all(this.#waits));
  }

  /** Waits for every component, and for the resources that a service's `head` may read. */
  async #whenWritten(): Promise<void> {
    while (this.request.redirect === undefined) {
      const readsMore = !this.#isLate && (this.#waits.size || this.head.callers.size);
      const blocker = readsMore && this.blocker(undefined);
      // A gap ends by itself at the timeout.
      if (this.gaps.size) await Promise.race([this.failure, Promise.all(this.gaps)]);
      else if (blocker) await this.race(blocker);
      else return;
    }
  }

  /** A route's title or status may be a function that reads, and so starts, a service's resource. */
  async #settleRoute(router: AppRouter): Promise<void> {
    const { request } = this;
    for (let shown; (shown = router.shown.peek()) && request.redirect === undefined;) {
      const status = statusOf(shown, router.resolver, request.status);
      const readers = [titledRoute(shown.routes)?.title, ...shown.routes.map((it) => it.status)];
      const mayWait = !this.#isLate && readers.some((it) => typeof it === "function");
      const blocker = mayWait && this.blocker(undefined);
      if (!blocker) return void (request.status = status);
      await this.race(blocker);
    }
  }

  /** Waits for `work`, but no longer than the render may. */
  race(work: Promise<unknown>): Promise<unknown> {
    return Promise.race([work, this.failure, this.#deadline]);
  }

  /** Waits for `work`, and throws if that takes longer than the render may. */
  async withinTime(work: Promise<unknown>): Promise<void> {
    await this.race(work);
    if (this.#isLate) throw this.#timeoutError("The app");
  }

  throwIfFailed(): void {
    if (this.#error) throw this.#error[0];
  }

  fail(error: unknown): void {
    if (this.isOver) return;
    this.isOver = true;
    this.#error = [error];
    this.#reject(error);
    // The failure may come from deep inside a component, which must not be ended under its own feet.
    queueMicrotask(() => this.end());
  }

  /** Gives `onError` each failure of a resource that nothing has read, once all has rendered. */
  reportUnseenFailures(): void {
    for (const [component, error] of this.transfer.takeUnseenFailures()) {
      if (component) component.report(error);
      else {this.app.onError!(
          error,
          Object.assign(new ServerElement(), { localName: "html" }) as never,
        );}
    }
  }

  /** Stops every effect and load, and disposes of the app's services. */
  end(): void {
    this.isOver = true;
    this.run(() => {
      for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
      for (const component of [...this.#components].reverse()) component.unmount();
      this.#components.clear();
      if (this.app.injector.made) createApp(this.app).dispose();
      this.app.injector.made = undefined;
      this.exchange.end();
    });
  }

  #handover: Handover = (load, lifetime) => {
    // Its next run may be made due by the server's own code, or together with another render's.
    Object.assign(load.job, { run: () => this.run(load.reload) });
    return this.transfer.handover(load, lifetime);
  };

  /** No `onError` can take this failure, since the render would only go on filling the memory. */
  #countNested({ definition, tag }: ServerLifecycle): void {
    const count = this.#nested.get(definition) ?? 0;
    this.#nested.set(definition, count + 1);
    if (count === MAX_NESTED) this.fail(runaway(tag));
  }

  #handle(error: unknown, element: HTMLElement, onError: RenderOptions["onError"]): void {
    this.uncaught++;
    try {
      if (onError) return onError(error, element);
    } catch (rethrown) {
      error = rethrown;
    }
    if (refusals.has(error as object) || this.isOver) return console.error(error);
    const name = element.getAttribute("is") ?? element.localName;
    const tag = name === "html" ? "A service" : `<${name}>`;
    const message = String((error as Error)?.message ?? error);
    this.fail(message.startsWith(tag) ? error : new Error(`${tag}: ${message}`, { cause: error }));
  }

  #wait(work: Promise<unknown>): void {
    const done = (): void => void this.#waits.delete(waited);
    const waited: Promise<unknown> = work.then(done, done);
    this.#waits.add(waited);
  }

  #whenIdle(load: StartingLoad): Promise<unknown> | undefined {
    // One that depends on another is due for a moment after that one has ended.
    if (!load.loading) return load.job.queue?.done;
    return new Promise<void>((resolve) => {
      this.#cleanUps.push(effect(() => void (load.loading || resolve())));
    });
  }

  #expire(): void {
    this.#isLate = true;
    for (const component of [...this.#components]) this.#giveUp(component);
  }

  #giveUp(component: ServerLifecycle): void {
    component.giveUp(this.#timeoutError(`<${component.tag}>`));
  }

  #timeoutError(who: string): Error {
    const message = `${who}: still waiting after ${this.#timeout} ms, the render's timeout`;
    return Object.assign(new Error(message), { name: "TimeoutError" });
  }
}

function report(error: unknown): void {
  refuse(error, (currentInjector?.owner ?? hostOf(runningJob)) as ServerLifecycle | undefined);
}

function urlOf(url: string | URL): URL {
  // Appended, since a path that starts with two slashes would otherwise name a host.
  const text = String(url).startsWith("/") ? `http://localhost${url}` : url;
  if (!URL.canParse(text)) {
    throw new TypeError(`url is "${url}"; give a full address, or a path that starts with /`);
  }
  return new URL(text);
}
