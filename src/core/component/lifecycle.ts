import { untracked } from "@preact/signals-core";
import { currentInjector, Injector, type InjectorOwner } from "../injection/injector.ts";
import { afterRender, drain, Job, type Queue, within } from "../reactivity/scheduler.ts";
import type { Provider } from "../injection/token.ts";
import { hold } from "../reactivity/settled.ts";
import { type AppState, ensureApp } from "./app_state.ts";
import type { Definition, ScopedElements } from "./definition.ts";
import { routeError } from "./errors.ts";
import type { IHooks, Plugin } from "./hooks.ts";
import { refuseWaiting } from "./own_render.ts";
import { Props } from "./props.ts";
import { Registrations, type Starter } from "./registrations.ts";

/** A component's object, as Mortise sees it. */
export type Instance = IHooks & Record<string, unknown>;

/** Under this key, a plugin of Mortise's own has what it does before there is an instance. */
export const EARLY: unique symbol = Symbol();

export interface EarlyPlugin extends Plugin {
  [EARLY]?: {
    /** For the app, below its own. */
    providers: readonly Provider[];
    beforeConstruct?(component: Lifecycle): void;
  };
}

/** Each may give a promise, which must not reject, that a component's first render waits for. */
export const renderWaits: ((component: Lifecycle) => Promise<unknown> | undefined)[] = [];

/** How far a component has come since it last entered the page. */
const OUT = 0, ENTERED = 1, HELD = 2, READY = 3, RENDERED = 4, MOUNTED = 5;

/** Owns a component's instance and calls its hooks. A subclass adapts it to where it renders. */
export abstract class Lifecycle extends Job implements InjectorOwner {
  declare owner: Lifecycle | undefined;
  /** Those of the shadow root that its view is in, which is not its own if it has none. */
  declare elements: ScopedElements | undefined;
  readonly props: Props;
  readonly injector: Injector;
  instance: Instance | undefined;
  #app: AppState | undefined;
  #plugins: readonly Plugin[] | undefined;
  #registrations: Registrations | undefined;
  #stage = OUT;
  #wasConstructed = false;
  #isRunning = false;
  #isInBeforeMount = false;
  #isHeldByHook = false;
  /** A render fell due in the middle of a move. */
  #missedRun = false;
  /** Ends the wait before the first render, as for an async `beforeMount`. */
  #release: (() => void) | undefined;
  #held: Promise<unknown> | undefined;

  constructor(readonly element: HTMLElement, readonly definition: Definition) {
    super();
    this.owner = undefined;
    this.props = new Props(this, definition.props);
    this.injector = new Injector(definition.providers, this);
  }

  /** Whether the element is in the page. */
  abstract get isInPage(): boolean;
  /** Whether the component may start. If not, the host schedules it again when it may. */
  protected abstract mayStart(): boolean;
  /** Lets the host add the props that only the new instance can declare. */
  protected abstract adopt(instance: Instance): void;
  /** Shows what `render` returned. */
  protected abstract commit(view: unknown): void;
  /** Releases what the view holds, once the element has left the page. */
  protected abstract suspend(): void;

  get app(): AppState {
    return this.#app ??= this.owner?.app ?? ensureApp();
  }

  /** Puts a component that has not started in an app other than the current one. */
  join(app: AppState): void {
    this.#app = app;
  }

  get outerInjector(): Injector {
    return (this.owner ?? this.app).injector;
  }

  get plugins(): readonly Plugin[] {
    return this.#plugins ?? this.app.plugins;
  }

  /** Adds a plugin for this component alone. */
  use(plugin: Plugin): void {
    this.#plugins = [...this.plugins, plugin];
  }

  /**
   * Runs `start` while the component is in the page, and returns what ends that. What a
   * constructor registers is lasting: it waits for the object to go live, and pauses at unmount.
   */
  register(start: Starter, isLasting: boolean = currentInjector === this.injector): () => void {
    // Started after the unmount, it would never be stopped.
    if (!isLasting && !this.#stage) return () => {};
    return (this.#registrations ??= new Registrations(this)).add(start, isLasting);
  }

  resume(): void {
    if (this.#stage) this.#registrations?.start();
  }

  /** The instance, which is made now if the element is in the page. A failed attempt is final. */
  ensureInstance(): Instance | undefined {
    if (!this.#wasConstructed && this.isInPage) {
      const { injector, definition: { Class, deps } } = this;
      this.#wasConstructed = true;
      this.attempt(() =>
        injector.run(Class, () => {
          for (const plugin of this.plugins as EarlyPlugin[]) {
            plugin[EARLY]?.beforeConstruct?.(this);
          }
          const instance = injector.construct(Class, deps) as Instance;
          this.adopt(instance);
          this.instance = instance;
          const { defaults, plugins } = this.app;
          this.props.attach(
            instance,
            defaults?.[this.tag!],
            !!(instance.onPropsChanged || plugins.length),
          );
        })
      );
      if (this.instance) untracked(() => this.#enter());
    }
    return this.instance;
  }

  /** Schedules the first render, unless the element only moved and has had it. */
  protected enterPage(): void {
    if (this.#stage < HELD || this.#missedRun) this.schedule();
  }

  /** Sets a prop from outside. */
  setProp(name: string, value: unknown): void {
    if (this.props.set(name, value)) this.schedule();
  }

  /** Schedules a render that also sees objects that were changed in place. */
  requestUpdate(): void {
    this.isForced = true;
    this.schedule();
  }

  /** Renders now, with the children that the render affects. */
  update(): void {
    if (this.#isRunning || !this.instance) return this.requestUpdate();
    const queue: Queue = { renders: [], followUps: [] };
    within(queue, () => this.requestUpdate());
    drain(queue);
  }

  /** Resolves once no render of this component is pending. */
  whenUpdated(): Promise<boolean> {
    if (!this.#isInBeforeMount) return this.#rendersEnd();
    return refuseWaiting(this.#rendersEnd(), this.tag!, () => this.#isHeldByHook);
  }

  async #rendersEnd(): Promise<boolean> {
    do {
      await (this.#held ?? this.queue?.done);
    } while (this.#held || this.queue);
    return true;
  }

  run(): void {
    this.#missedRun = !this.isInPage;
    if (this.#missedRun || (this.#stage < HELD && !this.mayStart())) return;
    if (!this.ensureInstance()) return;
    this.#isRunning = true;
    this.#enter();
    const changes = this.props.takeChanges();
    if (changes) this.#call("onPropsChanged", ...changes);
    if (this.#stage === ENTERED) {
      this.#isInBeforeMount = true;
      this.#prepare(this.#call("beforeMount"));
      this.#isInBeforeMount = false;
      this.#isHeldByHook = !!this.#held;
    }
    if (this.#stage === READY && renderWaits.length) {
      this.#prepare(renderWaits.map((waitFor) => waitFor(this)).find(Boolean));
    }
    if (this.#stage >= READY) this.render();
    this.#isRunning = this.isForced = false;
  }

  /** Ends the component's stay in the page. Its state is kept for a return. */
  unmount(): void {
    if (!this.#stage) return;
    const wasMounted = this.#stage === MOUNTED;
    if (wasMounted) this.#call("beforeUnmount");
    this.#stage = OUT;
    this.#release?.();
    this.stop();
    this.#registrations?.stop();
    this.attempt(() => this.suspend());
    if (wasMounted) this.#call("unmount");
  }

  /** Calls the user's function, if there is one. What it throws or rejects with goes to `fail`. */
  invoke(fn: unknown, args: unknown[], self: unknown = this.instance): unknown {
    try {
      const result = (fn as ((...args: unknown[]) => unknown) | undefined)
        ?.apply(self, args);
      return (result as PromiseLike<unknown> | undefined)?.then
        ? Promise.resolve(result).catch((error) => this.fail(error))
        : result;
    } catch (error) {
      this.fail(error);
    }
  }

  override fail(error: unknown): void {
    untracked(() => routeError(this, error));
  }

  #enter(): void {
    if (this.#stage) return;
    this.#stage = ENTERED;
    this.resume();
  }

  /** Makes the component ready for its first render: at once, or after `result` if it is a promise. */
  #prepare(result: unknown): void {
    this.#stage = READY;
    if (!(result instanceof Promise)) return;
    this.#stage = HELD;
    this.#held = hold(
      new Promise<void>((resolve) => {
        const release = this.#release = (): void => {
          this.#held = this.#release = undefined;
          this.#isHeldByHook = false;
          resolve();
        };
        result.then(() => {
          // After an unmount this wait is over, and the element may be in another.
          if (this.#release !== release) return;
          this.#stage = READY;
          this.schedule();
          release();
        });
      }),
    );
  }

  protected render(): void {
    const isUpdate = this.#stage > READY;
    const { shouldUpdate, beforeUpdate } = this.instance!;
    if (isUpdate && (shouldUpdate || beforeUpdate || this.plugins.length)) {
      if (this.#call("shouldUpdate") === false) return this.track(this.#rehearse);
      this.#call("beforeUpdate");
    }
    this.track(this.#show);
  }

  #show(): void {
    const { plugins } = this;
    const instance = this.instance!;
    for (const plugin of plugins) this.invoke(plugin.render, [this.element], plugin);
    // As in Lit, a controller that asks for an update at this point gets this one.
    this.queue = undefined;
    this.commit(instance.render?.());
    this.rendered();
  }

  /** Arranges for `mount` or `updated`. */
  protected rendered(): void {
    const { mount, updated } = this.instance!;
    if (this.#stage < RENDERED) this.#stage = RENDERED;
    if (mount || updated || this.plugins.length) afterRender(() => this.#finish());
    else this.#stage = MOUNTED;
  }

  /**
   * A signal subscribes only those who read it. So after a veto `render` still runs, with its
   * result unused: otherwise no later change could wake the component.
   */
  #rehearse(): void {
    try {
      this.instance!.render?.();
    } catch {
      // The veto may be there because the component cannot render now.
    }
  }

  #finish(): void {
    if (this.#stage < RENDERED) return;
    const hook = this.#stage === RENDERED ? "mount" : "updated";
    this.#stage = MOUNTED;
    this.#call(hook);
  }

  /** Calls a hook on the plugins and then on the instance. A plugin's `false` wins. */
  #call(hook: Exclude<keyof Plugin, "render" | "onError">, ...args: object[]): unknown {
    let isVetoed = false;
    for (const plugin of this.plugins) {
      const answer = this.invoke(plugin[hook], [this.element, ...args], plugin);
      isVetoed ||= answer === false && hook === "shouldUpdate";
    }
    return !isVetoed && this.invoke(this.instance![hook], args);
  }
}

/** The component that is being constructed, or whose service is. `what` names the asker. */
export function currentLifecycle(what: string): Lifecycle {
  const owner = currentInjector?.owner;
  if (!owner) {
    throw new Error(`${what} works only while Mortise constructs a component`);
  }
  return owner as Lifecycle;
}
