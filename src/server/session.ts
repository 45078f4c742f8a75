// One render on a server, from its options to its clean-up. Many renders overlap in one process, so
// nothing about one may be kept in a module's variable, as a browser keeps its app. Each session
// has an injector and services of its own, and the writer is handed the session with each call.
//
// A session keeps track of what its components wait for: `blocker` says whether one may render yet,
// and the deadline ends all waiting. The first error that nothing handles fails the whole render.
// However it ends, `end` has to run, or the effects and loads of its components would go on for the
// life of the server. render.ts sees to that.
import { effect } from "@preact/signals-core";
import type { AppState } from "../core/component/app_state.ts";
import { define } from "../core/component/define.ts";
import type { Definition } from "../core/component/definition.ts";
import { MAX_NESTED, nestingLoopError } from "../core/component/host.ts";
import { hostOf } from "../core/component/lifetime.ts";
import { currentInjector, Injector } from "../core/injection/injector.ts";
import { checkOptions } from "../core/injection/options.ts";
import { runningJob } from "../core/reactivity/scheduler.ts";
import { unsafeValueErrors } from "../core/template/sinks.ts";
import { createApp, tagOfElement } from "../features/app/app.ts";
import type { BootstrapOptions } from "../features/app/bootstrap.ts";
import type { ServerRequest } from "../features/app/server_request.ts";
import { HEAD } from "../features/head/head.ts";
import { FETCH, REQUEST, RESPONSE_HEADERS } from "../features/request/tokens.ts";
import { HANDOVER, type Handover, type StartingLoad } from "../features/resource/handover.ts";
import { insideRender } from "./current_render.ts";
import { Deadline } from "./deadline.ts";
import { attributesHtml } from "./escape.ts";
import { Backpressure } from "./output.ts";
import { PageHead } from "./page_head.ts";
import { PasswordForms } from "./password_forms.ts";
import { refuse, type RenderSession, type ServerLifecycle } from "./server_lifecycle.ts";
import { copier, type Copy, withCopiedValue } from "./request/copy_data.ts";
import { ownFetch } from "./request/own_fetch.ts";
import { type AppHandler, RequestContext } from "./request/request_context.ts";
import { provideRequest } from "./router_platform.ts";
import { ServerElement } from "./server_element.ts";
import { ShadowOpenings } from "./shadow_openings.ts";
import { TransferState } from "./transfer.ts";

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
  fetch?: AppHandler;
  /** With `true`, `renderToResponse` answers before the whole page, and all of its head, is known. */
  stream?: boolean;
}

const OPTIONS = "components, providers, plugins, defaults, onError, " +
  "url, signal, timeout, nonce, fetch, stream";
const DEFAULT_TIMEOUT = 10_000;

/** The state of one render. */
export class Session implements RenderSession {
  readonly app: AppState;
  readonly request: ServerRequest;
  readonly transfer: TransferState;
  /** The option `nonce` as HTML, ` nonce="…"`, or an empty string. */
  readonly nonce: string;
  /** Rejects when the render has failed or was aborted. It never resolves. */
  readonly failure: Promise<never>;
  readonly shadowStarts: ShadowOpenings = new ShadowOpenings(this);
  readonly forms: PasswordForms = new PasswordForms();
  readonly copy: Copy = copier();
  readonly exchange: RequestContext;
  readonly head: PageHead = new PageHead();
  readonly pace: Backpressure;
  /** What the gaps in the output still wait for. */
  readonly gaps: Set<Promise<unknown>> = new Set();
  /** What all components wait for, such as the route's guards or the translations. */
  readonly waits: Set<Promise<unknown>> = new Set();
  readonly deadline: Deadline;
  /** The query string of the option `url`, if there is that option. */
  readonly search: string | undefined;
  /** How many templates and lists are open where the writer is. */
  depth = 0;
  /** The `depth` at which the present call stack began. The writer limits the difference. */
  stackBase = 0;
  isOver = false;
  /** How many errors no component's `onError` has handled. */
  uncaught = 0;
  /** Which parts of a whole page the template has. */
  hasHead = false;
  hasBody = false;
  firstComponent: ServerLifecycle | undefined;
  #error: [unknown] | undefined;
  #reject!: (error: unknown) => void;
  /** Those that wait, or need cleaning up. The others can be garbage-collected once written. */
  #components = new Set<ServerLifecycle>();
  /** By class, how many components have started inside another of that class. */
  #nested = new Map<Definition, number>();
  #cleanUps: (() => void)[] = [];
  /** Random, so that several renders can share a page. */
  #idPrefix = Math.random().toString(36).slice(2, 6);
  #lastId = 0;

  constructor(options: RenderOptions, readonly isStream = false, request?: Request) {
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
    this.request = { url, wait: (work) => this.#wait(work), report: this.#report };
    const context = this.exchange = new RequestContext(url, request, options.fetch);
    this.search = options.url ? url.search : undefined;
    this.pace = new Backpressure(isStream);
    const injector = new Injector([
      ...provideRequest(this.request),
      { provide: HANDOVER, useValue: this.#handover },
      { provide: HEAD, useValue: this.head.follow },
      { provide: REQUEST, useFactory: () => (context.isPersonal = true, request ?? null) },
      { provide: RESPONSE_HEADERS, useFactory: () => context.headers },
      { provide: FETCH, useFactory: () => ownFetch(context) },
      ...providers.map((provider) => withCopiedValue(provider, this.copy)),
    ]);
    this.transfer = new TransferState(injector);
    const { copy } = this;
    this.app = {
      injector,
      plugins,
      get defaults(): AppState["defaults"] {
        return copy(defaults);
      },
      onError: (error, element) => this.#handleError(error, element, onError),
    };
    this.failure = new Promise((_, reject) => this.#reject = reject);
    this.failure.catch(() => {});

    const abort = (): void => this.fail(signal!.reason);
    signal?.addEventListener("abort", abort);
    this.#cleanUps.push(() => signal?.removeEventListener("abort", abort));
    this.deadline = new Deadline(timeout, () =>
      this.run(() => {
        for (const component of [...this.#components]) this.#timeOut(component);
      }));
  }

  /** Like `nonce`, but falls back on the Content-Security-Policy that the app has set so far. */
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

  /** Starts a component. If it has to wait before it can render, this returns a promise. */
  start(component: ServerLifecycle, owner: ServerLifecycle | undefined): Promise<void> | undefined {
    this.firstComponent ??= component;
    const waiting = component.start(this, owner);
    if (component.isNested) this.#countNested(component);
    if (waiting) this.keep(component);
    if (waiting && this.deadline.hasPassed) this.#timeOut(component);
    return waiting;
  }

  keep(component: ServerLifecycle): void {
    this.#components.add(component);
  }

  /** Forgets the components in `outer`, whose HTML is about to be replaced. */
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

  /** What a component, or with `undefined` the app, has to wait for before it renders. */
  blocker(component: ServerLifecycle | undefined): Promise<unknown> | undefined {
    let blocker: Promise<unknown> | undefined = this.waits.size
      ? Promise.all(this.waits)
      : undefined;
    // Its own resources, those of services that are provided above it, and the app's.
    for (let owner = component; !blocker; owner = owner.owner) {
      for (const load of this.transfer.loadsOf(owner) ?? []) blocker ??= this.#whenIdle(load);
      if (!owner) break;
    }
    return blocker;
  }

  /** Waits for `work`, but no longer than the render may. */
  race(work: Promise<unknown>): Promise<unknown> {
    return Promise.race([work, this.failure, this.deadline.passed]);
  }

  throwIfFailed(): void {
    if (this.#error) throw this.#error[0];
  }

  fail(error: unknown): void {
    if (this.isOver) return;
    this.isOver = true;
    this.#error = [error];
    this.#reject(error);
    // The failure may come from deep inside a component, which must return before it is unmounted.
    queueMicrotask(() => this.end());
  }

  /** Gives `onError` each failure of a resource that nothing has read, once all has rendered. */
  reportUnreadFailures(): void {
    for (const [component, error] of this.transfer.takeUnreadFailures()) {
      if (component) component.report(error);
      else this.app.onError!(error, pageElement());
    }
  }

  /** Stops every effect and load, and disposes of the app's services. */
  end(): void {
    this.isOver = true;
    this.run(() => {
      this.deadline.stop();
      for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
      for (const component of [...this.#components].reverse()) component.unmount();
      this.#components.clear();
      if (this.app.injector.made) createApp(this.app).dispose();
      this.app.injector.made = undefined;
      this.exchange.end();
    });
  }

  #handover: Handover = (load, lifetime) => {
    // A reload may be triggered from outside this render, and still has to run as a part of it.
    Object.assign(load.job, { run: () => this.run(load.reload) });
    return this.transfer.handover(load, lifetime);
  };

  #report = (thrown: unknown): void => {
    const error = Object(thrown) === thrown ? thrown as object : new Error(String(thrown));
    const component = currentInjector?.owner ?? hostOf(runningJob);
    if (component) return refuse(error, component as ServerLifecycle);
    unsafeValueErrors.add(error);
    this.app.onError!(error, pageElement());
  };

  /** No `onError` can take this failure, since the render would only go on filling the memory. */
  #countNested({ definition, tag }: ServerLifecycle): void {
    const count = this.#nested.get(definition) ?? 0;
    this.#nested.set(definition, count + 1);
    if (count === MAX_NESTED) this.fail(nestingLoopError(tag));
  }

  #handleError(error: unknown, element: HTMLElement, onError: RenderOptions["onError"]): void {
    this.uncaught++;
    try {
      if (onError) return onError(error, element);
    } catch (rethrown) {
      error = rethrown;
    }
    if (unsafeValueErrors.has(error as object) || this.isOver) return console.error(error);
    const name = tagOfElement(element);
    const tag = name === "html" ? "A service" : `<${name}>`;
    const message = String((error as Error)?.message ?? error);
    this.fail(message.startsWith(tag) ? error : new Error(`${tag}: ${message}`, { cause: error }));
  }

  #wait(work: Promise<unknown>): void {
    const done = (): void => void this.waits.delete(waited);
    const waited: Promise<unknown> = work.then(done, done);
    this.waits.add(waited);
  }

  #whenIdle(load: StartingLoad): Promise<unknown> | undefined {
    // A resource that depends on another is queued, not yet loading, just after that one ends.
    if (!load.loading) return load.job.queue?.done;
    return new Promise<void>((resolve) => {
      this.#cleanUps.push(effect(() => void (load.loading || resolve())));
    });
  }

  #timeOut(component: ServerLifecycle): void {
    component.giveUp(this.deadline.errorFor(`<${component.tag}>`));
  }
}

/** What `onError` gets for an error that is no component's. */
function pageElement(): HTMLElement {
  return Object.assign(new ServerElement(), { localName: "html" }) as never;
}

function urlOf(url: string | URL): URL {
  // Appended, since a path that starts with two slashes would otherwise name a host.
  const text = String(url).startsWith("/") ? `http://localhost${url}` : url;
  if (!URL.canParse(text)) {
    throw new TypeError(`url is "${url}"; give a full address, or a path that starts with /`);
  }
  return new URL(text);
}
