// A component's life, with no DOM. The class's data is in definition.ts, and host.ts connects a
// lifecycle to a custom element; a server has a subclass of its own. The steps are:
//
// 1. The element connects, and the host calls `enterPage`, which schedules `run`.
// 2. `run` constructs the instance, gives it its props, starts what it registered, and calls
//    `beforeMount`. If that returns a promise, `run` is scheduled again when it resolves.
// 3. `render` calls the instance's `render()`, and the host commits the result. The scheduler calls
//    `mount` once the children have mounted. A change to anything that was read schedules `run`
//    again, which then ends in `updated`.
// 4. `unmount` stops everything but keeps the instance, so an element that returns goes through
//    these steps again with its state.
//
// The base class, in instance_owner.ts, makes the instance. An error in a user's code never escapes
// from a lifecycle: it goes to `fail`, so one broken component does not stop the others.
import { untracked } from "@preact/signals-core";
import { currentInjector } from "../injection/injector.ts";
import { afterRender, drain, type Queue, report, withQueue } from "../reactivity/scheduler.ts";
import { hold } from "../reactivity/settled.ts";
import { ChangeLog } from "./changes.ts";
import type { ScopedElements } from "./definition.ts";
import type { IHooks, Plugin } from "./hooks.ts";
import { InstanceOwner } from "./instance_owner.ts";
import type { Provisional } from "./provisional.ts";

// A feature hooks into every component through these, so that this folder never imports it.

/** Called before each component is registered in the page. */
export const beforeDefine: (() => void)[] = [];
/** Each may return `false` to keep a component from starting, and must then schedule it later. */
export const startGates: ((component: Lifecycle) => boolean)[] = [];
/** Each may return a promise, which must not reject, that a component's first render waits for. */
export const renderWaits: ((component: Lifecycle) => Promise<unknown> | undefined)[] = [];
/** Called when a script needs the instance of a component that has not started. */
export const beforeEarlyUse: ((component: Lifecycle) => void)[] = [];
/** Called with each shadow root that a component starts to use. */
export const rootWatchers: ((root: ShadowRoot) => void)[] = [];

type PluginHook = Exclude<keyof Plugin, "render" | "onError">;

/** Starts a listener, an effect or a subscription, and returns what stops it. */
export type Starter = () => () => void;

/** Something that runs only while its component is in the page. See {@linkcode Lifecycle.register}. */
interface Registration {
  start: Starter;
  /** Set while it is running. */
  stop?: () => void;
  isLasting: boolean;
}

/**
 * How far a component has come since it last entered the page. `STARTED` is before `beforeMount`,
 * `WAITING` is for a promise that delays the first render, and `RENDERED` is before `mount`.
 */
const INACTIVE = 0, STARTED = 1, WAITING = 2, READY = 3, RENDERED = 4, MOUNTED = 5;

/** Calls a component's hooks. A subclass adapts it to where it renders. */
export abstract class Lifecycle extends InstanceOwner {
  declare owner: Lifecycle | undefined;
  /** The scoped tags of the shadow root that it renders into: an ancestor's, if it has no root. */
  declare elements: ScopedElements | undefined;
  /** Whether the first render is done. As in Lit, the controllers hear of it just before this is set. */
  hasUpdated = false;
  /** Called before each render, outside its tracking. `@BeforeRender` sets it. */
  beforeRender: (() => void) | undefined;
  #changes: ChangeLog | undefined;
  #registrations: Set<Registration> | undefined;
  #phase = INACTIVE;
  #isRunning = false;
  #isInBeforeMount = false;
  #isWaitingForBeforeMount = false;
  /** A render fell due while the element was out of the page, as in the middle of a move. */
  #missedRun = false;
  /** While it is `WAITING`: a promise for the end of that, and the function that ends it. */
  #wait: Promise<unknown> | undefined;
  #endWait: (() => void) | undefined;

  /** Whether the component may start. If not, the host schedules it again when it may. */
  protected abstract mayStart(): boolean;
  /** Shows what `render()` returned. */
  protected abstract commit(result: unknown): void;
  /** Disconnects the rendered bindings, once the element has left the page. */
  protected abstract suspend(): void;

  /** Whether it has started, and has not been unmounted since. */
  get isActive(): boolean {
    return !!this.#phase;
  }

  /** Schedules the first render, unless the element only moved and has had it. */
  protected enterPage(): void {
    if (this.#phase < WAITING || this.#missedRun) this.schedule();
  }

  /** Takes the component as far as it can go. The scheduler calls this for every render. */
  run(): void {
    this.#missedRun = !this.isInPage;
    if (this.#missedRun || (this.#phase < WAITING && !this.mayStart())) return;
    if (!this.ensureInstance()) return;
    this.#isRunning = true;
    this.activate();
    const changes = this.props.takeChanges();
    if (changes) this.#callHook("onPropsChanged", changes, changes);
    if (this.#phase === STARTED) {
      this.#isInBeforeMount = true;
      this.#becomeReadyAfter(this.#callHook("beforeMount"));
      this.#isInBeforeMount = false;
      this.#isWaitingForBeforeMount = !!this.#wait;
    }
    if (this.#phase === READY && renderWaits.length) {
      this.#becomeReadyAfter(renderWaits.map((waitFor) => waitFor(this)).find(Boolean));
    }
    if (this.#phase >= READY) this.render();
    this.#isRunning = this.isForced = false;
  }

  protected override dropInstance(provisional: Provisional): void {
    super.dropInstance(provisional);
    this.beforeRender = this.#registrations = undefined;
  }

  protected activate(): void {
    if (this.#phase) return;
    this.#phase = STARTED;
    this.resume();
  }

  /** Allows the first render: at once, or after `result` if that is a promise. */
  #becomeReadyAfter(result: unknown): void {
    this.#phase = READY;
    if (!(result instanceof Promise)) return;
    this.#phase = WAITING;
    this.#wait = hold(
      new Promise<void>((resolve) => {
        const endWait = this.#endWait = (): void => {
          this.#wait = this.#endWait = undefined;
          this.#isWaitingForBeforeMount = false;
          resolve();
        };
        result.then(() => {
          // An unmount has ended this wait, and the element may have returned and begun another.
          if (this.#endWait !== endWait) return;
          this.#phase = READY;
          this.schedule();
          endWait();
        });
      }),
    );
  }

  protected render(): void {
    const isUpdate = this.#phase > READY;
    const instance = this.instance!;
    if (instance.shouldUpdate || instance.beforeUpdate || instance.updated) {
      const { props, states } = this.definition;
      this.#changes ??= new ChangeLog(this, instance, [...props.keys(), ...states]);
    }
    if (isUpdate && (this.#changes || this.plugins.length)) {
      this.hasUpdated = true;
      if (this.#callHook("shouldUpdate", [this.#changes?.pending()]) === false) {
        return this.track(this.#renderAndDiscard);
      }
      this.#callHook("beforeUpdate", [this.#changes?.pending()]);
    }
    this.beforeRender?.();
    this.track(this.#renderAndCommit);
  }

  #renderAndCommit(): void {
    const { plugins } = this;
    const instance = this.instance!;
    for (const plugin of plugins) this.invoke(plugin.render, [this.element], plugin);
    // As in Lit, this render also answers a controller that has just asked for one in `hostUpdate`.
    this.queue = undefined;
    this.#changes?.beginRender();
    this.commit(instance.render?.());
    this.rendered();
  }

  /**
   * A signal notifies only those who have read it. So `render()` still runs after `shouldUpdate`
   * has returned `false`: otherwise no later change could schedule the component.
   */
  #renderAndDiscard(): void {
    try {
      this.instance!.render?.();
    } catch {
      // `shouldUpdate` may have said no because the component cannot render now.
    }
  }

  /** Arranges for `mount` or `updated` to be called, after the children's. */
  protected rendered(): void {
    const { mount, updated } = this.instance!;
    if (this.#phase < RENDERED) this.#phase = RENDERED;
    if (mount || updated || this.plugins.length) afterRender(() => this.#callMountOrUpdated());
    else {
      this.#phase = MOUNTED;
      this.hasUpdated = true;
    }
  }

  #callMountOrUpdated(): void {
    if (this.#phase < RENDERED) return;
    const hook = this.#phase === RENDERED ? "mount" : "updated";
    const changed = this.#changes?.takeRendered();
    this.#phase = MOUNTED;
    this.#tellPlugins(hook);
    this.hasUpdated = true;
    this.invoke(this.instance![hook], hook === "mount" ? [] : [changed]);
  }

  /** Stops the component, once its element has left the page. The instance is kept for a return. */
  unmount(): void {
    if (!this.#phase) return;
    const wasMounted = this.#phase === MOUNTED;
    if (wasMounted) this.#callHook("beforeUnmount");
    this.#phase = INACTIVE;
    this.#endWait?.();
    this.stop();
    this.#registrations?.forEach((registration) => this.#stop(registration));
    this.attempt(() => this.suspend());
    if (wasMounted) this.#callHook("unmount");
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
    if (this.#isRunning || !this.instance || this.provisional) return this.requestUpdate();
    const queue: Queue = { renders: [], followUps: [] };
    withQueue(queue, () => this.requestUpdate());
    drain(queue);
  }

  /** Resolves once no render of this component is pending. It is the element's `updateComplete`. */
  whenUpdated(): Promise<boolean> {
    if (!this.#isInBeforeMount) return this.#whenIdle();
    return detectDeadlock(this.#whenIdle(), this.tag!, () => this.#isWaitingForBeforeMount);
  }

  async #whenIdle(): Promise<boolean> {
    do {
      await (this.#wait ?? this.queue?.done);
    } while (this.#wait || this.queue);
    return true;
  }

  /**
   * Runs `start` while the component is in the page, and returns a function that ends it for good.
   * What a constructor registers is lasting: it starts once the instance is complete, and again each
   * time that the element returns. Anything else starts now, or as a provisional instance connects,
   * and ends at unmount.
   */
  register(start: Starter, isLasting: boolean = currentInjector === this.injector): () => void {
    // Started after the unmount, it would never be stopped.
    if (!isLasting && !this.#phase && !this.provisional) return () => {};
    const registration: Registration = { start, isLasting };
    (this.#registrations ??= new Set()).add(registration);
    if (!isLasting && this.#phase) this.#start(registration);
    return () => this.#stop(registration, false);
  }

  /** Starts the registrations that are not running, if the component is active. */
  resume(): void {
    if (!this.#phase || !this.#registrations) return;
    for (const registration of this.#registrations) {
      if (!registration.stop) this.#start(registration);
    }
  }

  #start(registration: Registration): void {
    // Starting runs the user's code, which may call `resume` again, or end this very registration.
    registration.stop = () => {};
    registration.stop = this.attempt(registration.start) ?? registration.stop;
    if (!this.#registrations!.has(registration)) this.#stop(registration);
  }

  #stop(registration: Registration, mayRestart = registration.isLasting): void {
    const { stop } = registration;
    if (!mayRestart) this.#registrations?.delete(registration);
    registration.stop = undefined;
    if (stop) this.attempt(stop);
  }

  /** Calls a hook on the plugins and then on the instance, unless a plugin vetoes. */
  #callHook(hook: PluginHook, args: unknown[] = [], pluginArgs?: unknown[]): unknown {
    return this.#tellPlugins(hook, pluginArgs) && this.invoke(this.instance![hook], args);
  }

  /** Gives `false` if a plugin's `shouldUpdate` did. */
  #tellPlugins(hook: PluginHook, args: unknown[] = []): boolean {
    let isVetoed = false;
    for (const plugin of this.plugins) {
      const answer = this.invoke(plugin[hook], [this.element, ...args], plugin);
      isVetoed ||= answer === false && hook === "shouldUpdate";
    }
    return !isVetoed;
  }

  /** Calls the user's function, if there is one. What it throws or rejects with goes to `fail`. */
  invoke(fn: unknown, args: unknown[], self: unknown = this.instance): unknown {
    try {
      const result = (fn as ((...args: unknown[]) => unknown) | undefined)?.apply(self, args);
      return (result as PromiseLike<unknown> | undefined)?.then
        ? Promise.resolve(result).catch((error) => this.fail(error))
        : result;
    } catch (error) {
      this.fail(error);
    }
  }

  /** Tells the plugins, and calls the nearest `onError`: its own, an ancestor's or the app's. */
  override fail(error: unknown): void {
    if (this.provisional) return void this.provisional.errors.push(error);
    untracked(() => {
      for (const plugin of this.plugins) {
        try {
          plugin.onError?.(this.element, error);
        } catch (pluginError) {
          report(pluginError);
        }
      }
      const handlers = [];
      for (let at = this as Lifecycle | undefined; at; at = at.owner) handlers.push(at.instance);
      handleError(error, this.element, [...handlers, this.app]);
    });
  }
}

/** Calls the first `onError`. What it throws goes to the next, and in the end to `reportError`. */
function handleError(error: unknown, element: HTMLElement, handlers: (IHooks | undefined)[]): void {
  const at = handlers.findIndex((handler) => handler?.onError);
  if (at < 0) return report(error);
  const passOn = (thrown: unknown): void => handleError(thrown, element, handlers.slice(at + 1));
  try {
    (handlers[at]!.onError!(error, element) as Promise<unknown> | undefined)?.catch?.(passOn);
  } catch (thrown) {
    passOn(thrown);
  }
}

/**
 * Wraps the `updateComplete` that `beforeMount` reads. The render waits for that hook, so a hook that
 * awaits the render would hang with no message, and this rejects instead. A plain `.then(callback)`
 * blocks nothing and is allowed. The two differ in their callback: the one that `await` and
 * `Promise.all` pass is a native function with no name.
 */
function detectDeadlock(
  rendered: Promise<boolean>,
  tag: string,
  isHookPending: () => boolean,
): Promise<boolean> {
  const then: Promise<boolean>["then"] = (onDone, onFailure) => {
    const isAwaited = !onDone?.name && `${onDone}`.includes("[native code]");
    const problem =
      `<${tag}>: beforeMount waits for updateComplete, which waits for beforeMount; ` +
      `do that work in mount`;
    return (isAwaited && isHookPending() ? Promise.reject(new Error(problem)) : rendered)
      .then(onDone, onFailure);
  };
  // `await` does not call the `then` of a promise whose `constructor` is `Promise`, so hide that.
  return Object.assign(rendered.then(), { then, constructor: undefined });
}

/** The component that is being constructed, or whose service is. `what` names the caller. */
export function currentLifecycle(what: string): Lifecycle {
  const owner = currentInjector?.owner;
  if (!owner) throw new Error(`${what} works only while Mortise constructs a component`);
  return owner as Lifecycle;
}
