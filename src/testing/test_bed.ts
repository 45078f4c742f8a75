import { html, render } from "lit-html";
import { type App, createApp } from "../features/app/app.ts";
import { injectorFor } from "../features/app/bootstrap.ts";
import { type AppState, currentApp, setCurrentApp } from "../core/component/app_state.ts";
import {
  type ComponentRef,
  type InputProps,
  LIFECYCLE,
  type MaybeHost,
  unmountRemoved,
} from "../core/component/host.ts";
import { rootOf } from "../core/component/roots.ts";
import { Injector } from "../core/injection/injector.ts";
import type { Class, Provider, Token } from "../core/injection/token.ts";
import { runAs } from "../core/reactivity/scheduler.ts";
import { settled } from "../core/reactivity/settled.ts";
import { emptyStorage } from "./dom/window/storage.ts";
import { explainDomError, lackedSheets, runnersDom, takeDomError } from "./runners.ts";
import { checkOptions } from "../core/injection/options.ts";

/** A component under test. */
export interface Fixture<T> {
  /** The component's object. */
  readonly componentInstance: T;
  /** What it renders into: the shadow root, or the element itself with `shadow: false`. */
  readonly element: ShadowRoot | HTMLElement;
  /** The component's element. */
  readonly host: ComponentRef<T>;
  /** Waits until no render is pending, and with `resources: true` until no resource is loading. */
  settled(options?: { resources?: boolean }): Promise<void>;
  /** Waits until no render is pending. As a callback, it may be given anything. */
  settled(): Promise<void>;
}

/** The options of {@linkcode TestBed.MockComponent}. */
export interface MockOptions<T> {
  /** Props for the first render. */
  props?: InputProps<T>;
  /** Providers for the test's app. Giving any starts a new app for this fixture. */
  providers?: readonly Provider[];
}

const mocks = new Map<Token, Provider>();
const apps = new Map<AppState, App>();
const fixtures = new Map<Fixture<unknown>, AppState>();

/** Mounts components for tests. Fixtures that are in the page together share one app. */
export class TestBed {
  private constructor() {}

  /** Adds a component to the page, and resolves once it has rendered. */
  static async MockComponent<T extends object>(
    Class: Class<T>,
    options: MockOptions<NoInfer<T>> = {},
  ): Promise<Fixture<T>> {
    checkOptions("MockComponent()", options, "props, providers");
    const { props, providers } = options;
    assertImportOrder();
    takeDomError();
    const state = providers
      ? createState(new Injector([...mocks.values(), ...providers]))
      : ensureCurrent();
    const host = appOf(state).mount(Class, document.body, props);
    const lifecycle = (host as MaybeHost)[LIFECYCLE]!;
    lifecycle.join(state);
    await settled();
    const componentInstance = lifecycle.instance as T | undefined;
    const explained = takeDomError();
    // A missing member fails the test only in a DOM that had no sheets, as jsdom. Elsewhere it is
    // just logged, so that tests of the markup alone still pass.
    if (!componentInstance || explained && lackedSheets) {
      host.remove();
      throw explained ?? new Error(
        `<${lifecycle.tag}>: its constructor failed; see the error that was reported`,
      );
    }
    const fixture: Fixture<T> = { componentInstance, element: rootOf(lifecycle), host, settled };
    fixtures.set(fixture, state);
    return fixture;
  }

  /** Removes and unmounts a fixture. Its app ends with the last of its fixtures. */
  static RemoveComponent(fixture: Fixture<unknown>): void {
    const state = fixtures.get(fixture);
    fixtures.delete(fixture);
    fixture.host.remove();
    unmountRemoved();
    if (!state || [...fixtures.values()].includes(state)) return;
    appOf(state).dispose();
    apps.delete(state);
  }

  /** Gives `value` to whatever injects `key` from the app, until {@linkcode reset}. */
  static MockService<T>(key: Token<T>, value: NoInfer<Partial<T>>): void {
    const provider = { provide: key, useValue: value };
    mocks.set(key, provider);
    for (const state of [ensureCurrent(), ...apps.keys()]) state.injector.provide(provider);
  }

  /**
   * Gives a service of the test's app, with the mocks in place. With a `fixture`, it gives what that
   * component would get from `inject`.
   */
  static get<T>(key: Token<T>, fixture?: Fixture<unknown>): T {
    if (!fixture) return ensureCurrent().injector.get(key);
    if (!fixtures.has(fixture)) throw new Error("TestBed.get(): that fixture has been removed");
    const lifecycle = (fixture.host as MaybeHost)[LIFECYCLE]!;
    // A service that is made now, such as the router, finds its app through the running component.
    return runAs(lifecycle, () => lifecycle.injector.get(key));
  }

  /**
   * Removes every fixture, ends the app and forgets the mocks. Call it after each test. It also
   * empties the headless DOM's `localStorage` and `sessionStorage`, but never a browser's.
   */
  static reset(): void {
    if (currentApp) appOf(currentApp);
    for (const app of apps.values()) app.dispose();
    apps.clear();
    fixtures.clear();
    mocks.clear();
    // Last, since a service may save as it ends.
    emptyStorage();
  }
}

function appOf(state: AppState): App {
  return apps.get(state) ?? apps.set(state, createApp(state)).get(state)!;
}

function createState(injector: Injector): AppState {
  return { injector, plugins: [], onError: runnersDom() && explainDomError };
}

/** An app that only elements outside the page have used gives way, as it does to `bootstrap`. */
function ensureCurrent(): AppState {
  if (!currentApp || currentApp.isTentative) {
    setCurrentApp(createState(injectorFor([...mocks.values()])));
  }
  return currentApp!;
}

/** Loaded before there was a DOM, lit-html cannot render, and no component was registered. */
function assertImportOrder(): void {
  try {
    render(html`<p>${""}</p>`, document.createDocumentFragment());
  } catch (cause) {
    throw new Error(
      'Move the import of "@mortise/core/testing" to the top of the test file, above ' +
        '"@mortise/core" and above every component: they were loaded before there was a DOM',
      { cause },
    );
  }
}
