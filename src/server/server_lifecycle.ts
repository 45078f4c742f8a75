import { computed } from "@preact/signals-core";
import type { AppState } from "../core/component/app_state.ts";
import { ElementLifecycle } from "../core/component/host.ts";
import type { Instance } from "../core/component/instance_owner.ts";
import type { Starter } from "../core/component/lifecycle.ts";
import type { Surface } from "../core/component/surface.ts";
import { runAs } from "../core/reactivity/scheduler.ts";
import { unwrapSignal } from "../core/template/html.ts";
import { unsafeValueErrors } from "../core/template/sinks.ts";
import { type Copy, withCopiedValue } from "./request/copy_data.ts";
import { ServerElement } from "./server_element.ts";

/** What a component needs of the render that it is part of. */
export interface RenderSession {
  readonly app: AppState;
  readonly copy: Copy;
  /** What the component has to wait for before it renders. */
  blocker(component: ServerLifecycle): Promise<unknown> | undefined;
  /** Registers the component, to be unmounted when the render ends. */
  keep(component: ServerLifecycle): void;
  /** Whether the render has ended, or was aborted. */
  readonly isOver: boolean;
  /** How many errors no component's `onError` has handled. If absent, none is logged here. */
  readonly uncaught?: number;
}

/** Keeps the render result for the writer, since there is no DOM to commit it to. */
class ServerSurface implements Surface {
  /** In an array, since `undefined` is a valid result. */
  result: [unknown] | undefined;
  #root: ServerElement | undefined;

  constructor(readonly component: ElementLifecycle) {}

  get root(): ShadowRoot | HTMLElement {
    const { element, definition } = this.component;
    return definition.shadow ? (this.#root ??= new ServerElement()) as never : element;
  }

  show(result: unknown): void {
    // As a browser does, since a list with keys shows its items in its own way.
    this.result = [Array.isArray(result) ? unwrapSignal(result) : result];
  }

  suspend(): void {}
}

/** A component's life on a server: up to its first render, and no further. */
export class ServerLifecycle extends ElementLifecycle {
  declare owner: ServerLifecycle | undefined;
  override surface: ServerSurface = new ServerSurface(this);
  /** Whether it failed or timed out. The browser then renders it anew, and does not hydrate it. */
  isFlawed = false;
  /** Its key in the page's data, if it has one. */
  key: string | undefined;
  /** Called with the new instance, whose fields tell the props' types, before it gets its props. */
  onConstructed: ((instance: Instance) => void) | undefined;
  /** Called when an error has come to its `onError`, or gone past it. */
  whenCaught: (() => void) | undefined;
  /** Whether a fallback further up has taken its place. */
  isDiscarded = false;
  /** Each says whether something that its render read has changed. Only with `onError`. */
  #staleChecks: (() => boolean)[] | undefined;
  #render!: RenderSession;
  #isDone = false;
  #hasRegistered = false;
  #wake: (() => void) | undefined;

  /** Runs the component up to its first render. If it has to wait, this returns a promise. */
  start(render: RenderSession, owner: ServerLifecycle | undefined): Promise<void> | undefined {
    this.#render = render;
    this.owner = owner;
    this.join(render.app);
    for (const provider of this.definition.providers ?? []) {
      this.injector.provide(withCopiedValue(provider, render.copy));
    }
    this.#advance();
    if (!this.#isDone) return new Promise((resolve) => this.#wake = resolve);
  }

  /**
   * Whether only its one render will read its props, which then need not be live. Making them so is
   * the most expensive part of a plain component.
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
    return !!this.#staleChecks?.some((hasChanged) => hasChanged());
  }

  /** Calls `work`, which makes a part of the render result, and notes its reads for `isStale`. */
  reading<T>(work: () => T): T {
    if (!this.instance?.onError) return work();
    // A computed value subscribes to nothing, and runs again only if what it read has changed.
    let runs = 0;
    const result = computed(() => runs++ ? undefined : work());
    (this.#staleChecks ??= []).push(() => (result.peek(), runs > 1));
    try {
      return result.peek() as T;
    } catch (error) {
      // It would throw the same again.
      this.#staleChecks.pop();
      throw error;
    }
  }

  /** A change resumes a component that waits. One that has rendered is only marked as stale. */
  override schedule(): void {
    if (this.#isDone) this.#staleChecks?.push(() => true);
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

  /** Reports an error that does not spoil the HTML, so that the browser can still hydrate it. */
  report(error: unknown): void {
    // An attribute may be refused before the component has started.
    const render = this.#render as RenderSession | undefined;
    const uncaught = render?.uncaught;
    super.fail(error);
    // An `onError` handled it and the response will be a 200, so only the log can tell of it.
    if (uncaught !== undefined && render!.uncaught === uncaught) {
      console.error("%s", `<${this.tag}> failed, and a component's onError took it:`, error);
    }
    for (let at = this as ServerLifecycle | undefined; at; at = at.owner) at.whenCaught?.();
  }

  protected override adopt(instance: Instance): void {
    super.adopt(instance);
    this.onConstructed?.(instance);
  }

  /** On a server, it starts when the writer has given it all of its props. */
  protected override isHeldBack(): boolean {
    return true;
  }

  protected override ensureProvisional(): void {}

  protected override mayStart(): boolean {
    return true;
  }

  protected override render(): void {
    const blocker = this.#render.blocker(this);
    if (blocker) return void blocker.then(() => this.schedule());
    this.#isDone = true;
    super.render();
    // Its own `onError` may have switched it to a fallback.
    if (!this.surface.result && this.isFlawed && this.instance!.onError) this.renderAsIs();
  }

  protected override rendered(): void {}

  #advance(): void {
    if (this.#isDone || this.#render.isOver) return;
    runAs(this, () => this.run());
    this.#isDone ||= !this.instance;
    if (this.#isDone) this.#wake?.();
  }

  /** Renders a component after a failure, with whatever state it has. */
  renderAsIs(): void {
    this.isFlawed = true;
    try {
      runAs(this, () => this.commit(this.instance!.render?.()));
    } catch {
      // Its failure has been reported once, and the browser will try again.
    }
  }
}

/** Reports an error that does not fail the render, such as an unsafe value that was left out. */
export function refuse(error: unknown, component: ServerLifecycle | undefined): void {
  unsafeValueErrors.add(error as object);
  if (component) component.report(error);
  else console.error(error);
}
