import { computed } from "@preact/signals-core";
import type { AppState } from "../core/component/app_state.ts";
import { ElementLifecycle } from "../core/component/element_lifecycle.ts";
import type { Instance } from "../core/component/lifecycle.ts";
import type { Starter } from "../core/component/registrations.ts";
import type { Surface } from "../core/component/surface.ts";
import { runAs } from "../core/reactivity/scheduler.ts";
import { type Copy, withOwnValue } from "./copy_data.ts";
import { unwrapSignal } from "../core/template/html.ts";
import { ServerElement } from "./server_element.ts";

/** What a component needs of the render that it is part of. */
export interface Render {
  readonly app: AppState;
  readonly copy: Copy;
  /** What the component has to wait for before it renders, if anything. */
  blocker(component: ServerLifecycle): Promise<unknown> | undefined;
  /** Has the component unmounted when the render ends. */
  keep(component: ServerLifecycle): void;
  /** Whether the render has ended, or was aborted. */
  readonly isOver: boolean;
  /** How many errors have passed every component's `onError`, if it keeps a log. */
  readonly uncaught?: number;
}

/** Keeps the view for the writer, in place of showing it. */
class KeptView implements Surface {
  view: [unknown] | undefined;
  #root: ServerElement | undefined;

  constructor(readonly component: ElementLifecycle) {}

  get root(): ShadowRoot | HTMLElement {
    const { element, definition } = this.component;
    return definition.shadow ? (this.#root ??= new ServerElement()) as never : element;
  }

  show(view: unknown): void {
    // As a browser does, since a list with keys shows its items in its own way.
    this.view = [Array.isArray(view) ? unwrapSignal(view) : view];
  }

  suspend(): void {}
}

/** A component's life on a server: up to its first render, and no further. */
export class ServerLifecycle extends ElementLifecycle {
  declare owner: ServerLifecycle | undefined;
  override surface: KeptView = new KeptView(this);
  /** Whether it failed, or gave up waiting. The browser then starts it over. */
  isFlawed = false;
  /** Its key in the page's data, if it has one. */
  key: string | undefined;
  /** Called with the new instance, whose fields tell the props' types, before it gets its props. */
  whenConstructed: ((instance: Instance) => void) | undefined;
  /** Called when an error has come to its `onError`, or gone past it. */
  whenCaught: (() => void) | undefined;
  /** Whether a fallback further up has taken its place. */
  isDiscarded = false;
  /** Each says whether something that its view read has changed. Only one with `onError` has any. */
  #checks: (() => boolean)[] | undefined;
  #render!: Render;
  #isDone = false;
  #hasRegistered = false;
  #wake: (() => void) | undefined;

  /** Takes the component as far as its view. If it has to wait for that, this returns a promise. */
  start(render: Render, owner: ServerLifecycle | undefined): Promise<void> | undefined {
    this.#render = render;
    this.owner = owner;
    this.join(render.app);
    for (const provider of this.definition.providers ?? []) {
      this.injector.provide(withOwnValue(provider, render.copy));
    }
    this.#advance();
    if (!this.#isDone) return new Promise((resolve) => this.#wake = resolve);
  }

  /**
   * Whether only its one render will read its props, which then need no signals. Making those is
   * the dearest part of a plain component.
   */
  get isStill(): boolean {
    const { beforeMount, onPropsChanged, onError } = this.instance!;
    return !(this.#hasRegistered || beforeMount || onPropsChanged || onError ||
      this.plugins.length);
  }

  /** Stops waiting, and renders what there is. */
  giveUp(error: Error): void {
    if (this.#isDone) return;
    this.#isDone = true;
    this.fail(error);
    this.renderAsIs();
    this.#wake?.();
  }

  /** Ends a component whose HTML will not be used. */
  discard(): void {
    this.isDiscarded = this.#isDone = true;
    this.unmount();
    this.#wake?.();
  }

  /** Whether a browser would render it again. */
  get isStale(): boolean {
    return !!this.#checks?.some((hasChanged) => hasChanged());
  }

  /** Calls `work`, which makes a part of the view. */
  reading<T>(work: () => T): T {
    if (!this.instance?.onError) return work();
    // A computed value subscribes to nothing, and runs again only if what it read has changed.
    let runs = 0;
    const result = computed(() => runs++ ? undefined : work());
    (this.#checks ??= []).push(() => (result.peek(), runs > 1));
    try {
      return result.peek() as T;
    } catch (error) {
      // It would throw the same again.
      this.#checks.pop();
      throw error;
    }
  }

  /** This ends a wait. Only a fallback renders twice. */
  override schedule(): void {
    if (this.#isDone) this.#checks?.push(() => true);
    else if (this.#wake) queueMicrotask(() => this.#advance());
  }

  override register(start: Starter, isLasting?: boolean): () => void {
    this.#render.keep(this);
    this.#hasRegistered = true;
    return super.register(start, isLasting);
  }

  override update(): void {}

  /** It subscribes to nothing, since no change will reach the page. */
  override track(work: () => void): void {
    runAs(this, () => this.attempt(() => this.reading(() => work.call(this))));
  }

  override fail(error: unknown): void {
    this.isFlawed = true;
    this.report(error);
  }

  /** Reports an error that leaves the view as good as the browser's would be. */
  report(error: unknown): void {
    // An attribute may be refused before the component has started.
    const render = this.#render as Render | undefined;
    const uncaught = render?.uncaught;
    super.fail(error);
    // The page will pass for a good one, so nothing else would tell whoever runs the server.
    if (uncaught !== undefined && render!.uncaught === uncaught) {
      console.error("%s", `<${this.tag}> failed, and a component's onError took it:`, error);
    }
    for (let at = this as ServerLifecycle | undefined; at; at = at.owner) at.whenCaught?.();
  }

  protected override adopt(instance: Instance): void {
    super.adopt(instance);
    this.whenConstructed?.(instance);
  }

  /** On a server, it starts when the writer has given it all of its props. */
  protected override isHeldBack(): boolean {
    return true;
  }

  protected override mayStart(): boolean {
    return true;
  }

  protected override render(): void {
    const blocker = this.#render.blocker(this);
    if (blocker) return void blocker.then(() => this.schedule());
    this.#isDone = true;
    super.render();
    // Its own `onError` may have switched it to a fallback.
    if (!this.surface.view && this.isFlawed && this.instance!.onError) this.renderAsIs();
  }

  protected override rendered(): void {}

  #advance(): void {
    if (this.#isDone || this.#render.isOver) return;
    runAs(this, () => this.run());
    this.#isDone ||= !this.instance;
    if (this.#isDone) this.#wake?.();
  }

  /** Takes the view of a component that has had a failure. The browser will start it over. */
  renderAsIs(): void {
    this.isFlawed = true;
    try {
      runAs(this, () => this.commit(this.instance!.render?.()));
    } catch {
      // Its failure has been reported once, and the browser will try again.
    }
  }
}
