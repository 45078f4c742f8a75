import { currentApp, setCurrentApp } from "../../core/component/app_state.ts";
import { define } from "../../core/component/define.ts";
import type { Plugin } from "../../core/component/hooks.ts";
import { EARLY, type EarlyPlugin } from "../../core/component/instance_owner.ts";
import { Injector } from "../../core/injection/injector.ts";
import { checkOptions } from "../../core/injection/options.ts";
import type { Class, Provider } from "../../core/injection/token.ts";
import { type App, createApp } from "./app.ts";

/** The options of {@linkcode bootstrap}. */
export interface BootstrapOptions {
  /** Components to register, for those that have `register: false`. */
  components?: readonly Class[];
  /** Providers for the whole app. */
  providers?: readonly Provider[];
  /** Objects that see every component's life. */
  plugins?: readonly Plugin[];
  /** Default props by tag. They beat the class's own, and lose to anything that a template gives. */
  defaults?: Record<string, object>;
  /** Handles the errors that no component's `onError` did. */
  onError?(error: unknown, element: HTMLElement): void;
}

let bootstrapped: unknown;

/**
 * Configures the page's app. Call it synchronously after the component imports, or not at all.
 *
 * @example
 * ```ts
 * import { bootstrap, token } from "@mortise/core";
 *
 * const API_URL = token<string>("API_URL");
 * const app = bootstrap({ providers: [{ provide: API_URL, useValue: "/api" }] });
 * app.get(API_URL); // "/api"
 * app.dispose();
 * ```
 */
export function bootstrap(options: BootstrapOptions = {}): App {
  if (currentApp && !currentApp.isTentative) {
    throw new Error(
      bootstrapped === currentApp
        ? "bootstrap() was already called; dispose of that app first"
        : "bootstrap() is too late: a component has started. Call it right after the imports, " +
          "or give the components `register: false` and list them in `components`",
    );
  }
  checkOptions("bootstrap()", options, "components, providers, plugins, defaults, onError");
  const { components = [], providers = [], plugins = [], defaults, onError } = options;
  const fromPlugins = (plugins as EarlyPlugin[]).flatMap((plugin) =>
    plugin[EARLY]?.providers ?? []
  );
  const injector = injectorFor([...fromPlugins, ...providers]);
  const state = { injector, plugins, defaults, onError };
  // Components start in a microtask, so they still join this app; a failure here leaves none.
  for (const Class of components) define(Class);
  setCurrentApp(bootstrapped = state);
  return createApp(state);
}

/** The services that elements have used before `bootstrap` stay, unless one of them is provided. */
export function injectorFor(providers: Provider[]): Injector {
  const injector = new Injector(providers);
  if (!currentApp) return injector;
  const earlier = currentApp.injector;
  if ([...earlier.made?.keys() ?? []].some((key) => injector.provides(key))) {
    createApp(currentApp).dispose();
    return injector;
  }
  for (const provider of providers) earlier.provide(provider);
  return earlier;
}
