// Makes a component's instance, with its services, its app and its props. The subclass in lifecycle.ts
// does all that comes after.
//
// The instance is not made in the element's constructor, because its services come from the
// components above it, and a new element has no parent yet. If a script needs it sooner, it gets a
// provisional one (provisional.ts), which is kept or replaced here once the element is placed.
import { untracked } from "@preact/signals-core";
import { currentInjector, Injector, type InjectorOwner } from "../injection/injector.ts";
import type { Provider } from "../injection/token.ts";
import { Job } from "../reactivity/scheduler.ts";
import { type AppState, ensureApp } from "./app_state.ts";
import type { Definition } from "./definition.ts";
import type { IHooks, Plugin } from "./hooks.ts";
import { PropStore } from "./props.ts";
import { Provisional } from "./provisional.ts";

/** A component's object, as Mortise sees it. */
export type Instance = IHooks & Record<string, unknown>;

/** The key under which one of Mortise's own plugins has the hooks that are not public. */
export const EARLY: unique symbol = Symbol();

export interface EarlyPlugin extends Plugin {
  [EARLY]?: {
    /** Providers for the app. The app's own override them. */
    providers: readonly Provider[];
    /** Called before each instance is made, and when a provisional one is kept in its place. */
    prepare?(component: InstanceOwner): void;
  };
}

/** The part of a lifecycle that makes the instance. */
export abstract class InstanceOwner extends Job implements InjectorOwner {
  /** The nearest component above it. */
  declare owner: InstanceOwner | undefined;
  readonly props: PropStore;
  readonly injector: Injector;
  instance: Instance | undefined;
  /** Set from when a script needs the instance, or a descendant's, until the element is placed. */
  provisional: Provisional | undefined;
  #app: AppState | undefined;
  #plugins: readonly Plugin[] | undefined;
  #wasConstructed = false;

  constructor(readonly element: HTMLElement, readonly definition: Definition) {
    super();
    this.owner = undefined;
    this.props = new PropStore(this, definition.props);
    this.injector = new Injector(definition.providers, this);
  }

  /** Whether the element is in the page. */
  abstract get isInPage(): boolean;
  /** Sets `owner`. */
  protected abstract findOwner(): void;
  /** Called with the new instance before it gets its props. The host may declare more of them. */
  protected abstract adopt(instance: Instance): void;
  /** Called once the instance is in its place, to start what it has registered. */
  protected abstract activate(): void;
  abstract resume(): void;

  get app(): AppState {
    if (this.provisional) return this.provisional.app;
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

  /** Adds a plugin for this component alone. This is how a feature hears of its renders. */
  use(plugin: Plugin): void {
    this.#plugins = [...this.plugins, plugin];
  }

  /** The instance, which is made now if the element is in the page. A failed attempt is final. */
  ensureInstance(): Instance | undefined {
    if (this.#isUnplaced && this.isInPage) {
      if (this.provisional) untracked(() => this.#endProvisional(this.provisional!));
      this.#construct();
      if (this.instance) untracked(() => this.activate());
    }
    return this.instance;
  }

  /** Whether it has yet to be constructed in its place, or to be confirmed there. */
  get #isUnplaced(): boolean {
    return !this.#wasConstructed || !!this.provisional;
  }

  #construct(): void {
    if (this.#wasConstructed) return;
    const { injector, provisional, definition: { Class, deps } } = this;
    this.#wasConstructed = true;
    this.attempt(() =>
      injector.run(Class, () => {
        this.#prepare();
        const instance = injector.construct(Class, deps) as Instance;
        this.adopt(instance);
        this.instance = instance;
        const { defaults, plugins } = this.app;
        const reportsChanges = !!(instance.onPropsChanged || plugins.length || provisional);
        this.props.attach(instance, defaults?.[this.tag!], reportsChanges);
      })
    );
  }

  #prepare(): void {
    for (const plugin of this.plugins as EarlyPlugin[]) plugin[EARLY]?.prepare?.(this);
  }

  /** Makes an instance for an element that cannot start yet, unless it has one that still fits. */
  protected ensureProvisional(): void {
    untracked(() => this.#beginProvisional());
    if (this.provisional) this.#construct();
  }

  /** An ancestor that has not started is provisional too, since it may make services for this one. */
  #beginProvisional(): void {
    if (!this.#isUnplaced || currentInjector === this.injector) return;
    this.findOwner();
    const { owner, provisional } = this;
    if (owner) owner.#beginProvisional();
    const app = this.#app ?? owner?.app ?? ensureApp(true);
    if (provisional && (provisional.owner !== owner || provisional.app !== app)) {
      if (this.#review(provisional, app)) this.provisional = provisional;
    }
    this.provisional ??= new Provisional(owner, app);
  }

  #endProvisional(provisional: Provisional): void {
    const app = this.#app ??= this.owner?.app ?? ensureApp();
    if (!this.#review(provisional, app)) return;
    const { instance } = this;
    const asksForAnother = provisional.whenPlaced.map((check) => check()).includes(true);
    const hasFailed = this.#wasConstructed && !instance;
    if (hasFailed || (asksForAnother && !provisional.method)) return this.dropInstance(provisional);
    if (instance) {
      this.attempt(() => this.#prepare());
      this.adopt(instance);
      this.props.confirm();
    }
    for (const error of provisional.errors) this.fail(error);
    for (const start of provisional.effects) this.attempt(start);
  }

  /** Ends `provisional`, and says whether its instance fits where the element is now. */
  #review(provisional: Provisional, app: AppState): boolean {
    const { tag, injector } = this, former = provisional.app;
    Object.assign(provisional, { owner: this.owner, app });
    this.#plugins &&= [...app.plugins, ...this.#plugins.slice(former.plugins.length)];
    const changed = injector.run(this.definition.Class, () => provisional.changedTokens(injector));
    if (this.instance && app.defaults?.[tag!] !== former.defaults?.[tag!]) changed.push("defaults");
    this.provisional = undefined;
    if (!changed.length) return true;
    if (provisional.method) {
      this.fail(
        new Error(
          `<${tag}>: ${provisional.method}() was called before the element had its ` +
            `${changed.join(" and ")}, and what it did is lost; add the element to the page first`,
        ),
      );
    }
    this.dropInstance(provisional);
    return false;
  }

  /** Forgets a provisional instance, and all that its construction has set up. */
  protected dropInstance(provisional: Provisional): void {
    this.#wasConstructed = false;
    this.instance = this.#plugins = undefined;
    this.injector.made = undefined;
    this.props.detach(provisional.changedObjects());
  }
}
