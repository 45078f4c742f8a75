// Injectors form a tree: one for the app, and one for each component, under that of the component
// above it. `get` walks up to the nearest that has a provider, and a service with no provider is made
// in the app's, unless its scope is the component.
//
// `inject()` takes no injector, so `run` keeps the current one in a variable while a constructor or a
// factory is on the stack.
import { untracked } from "@preact/signals-core";
import { constructing } from "../reactivity/construction.ts";
import { type Feature, featuresOf, type Fields } from "./features.ts";
import type { Class, InjectionToken, Provider, Token } from "./token.ts";
import { checkOptions } from "./options.ts";

/**
 * The static property in which a service class keeps its options. Subclasses inherit it. Mortise's
 * own services spell it out, since a bundler keeps a class that has a computed key or is in a call.
 */
export const SERVICE = "mortise:service";

/** How a service class is made. */
export interface Recipe {
  deps?: readonly Token[];
  /** `"asker"` is like `"component"`, but the app may have one too. */
  scope?: "app" | "component" | "asker";
}

type ServiceClass = Class & { [SERVICE]?: Recipe };

/** What an injector needs to know of the component that it belongs to. */
export interface InjectorOwner {
  /** The next injector up: the enclosing component's, or the app's. */
  readonly outerInjector: Injector;
  /** Starts what a service's constructor registered. */
  resume(): void;
  /** Set until the component is in its place, if it has needed services before then. */
  readonly provisional?: InjectionLog;
}

/** Notes what an injector gives to something that may have to be made again. */
export interface InjectionLog {
  answer<T>(key: Token<T>, get: () => T): T;
  /** Takes the effects of what the injector makes, which must not start yet. */
  readonly effects: (() => void)[];
}

/** The injector that is making something now, and that `inject` asks. */
export let currentInjector: Injector | undefined;

/** The class whose constructor an injector is running. Its features will be attached afterwards. */
export let injectedClass: unknown;

/** Called once what is being made now is complete. */
export let whenMade: ((key: Token, made: unknown) => void)[] = [];

/** What is being made, outermost first. */
const chain: Token[] = [];
const IN_PROGRESS = {};
/** Filled at first use, by when every class decorator has run, whatever their order. */
const featuresByClass = new WeakMap<Class, Feature[]>();

/** Makes and holds the services of one app, or of one component. */
export class Injector {
  /** What has been made here, in the order in which it was finished. */
  made: Map<Token, unknown> | undefined;
  /** For hydration: the app's services that each class, or each token by name, injected, in order. */
  dependencies: Map<Token | string, Set<Token>> | undefined;
  // Most components provide and hold nothing, so both maps are made on demand.
  #providers: Map<Token, Provider> | undefined;

  constructor(providers: readonly Provider[] = [], readonly owner?: InjectorOwner) {
    for (const provider of providers) this.provide(provider);
  }

  provide(provider: Provider): void {
    const key = typeof provider === "function" ? provider : provider?.provide;
    if (!key) throw new TypeError("A provider must be a class or have a `provide` token");
    if (key !== provider) {
      checkOptions(
        `The provider of ${key.name}`,
        provider,
        "provide, useValue, useClass, useFactory",
      );
    }
    (this.#providers ??= new Map()).set(key, provider);
  }

  /** Whether this injector itself has a provider for `key`. */
  provides(key: Token): boolean {
    return !!this.#providers?.has(key);
  }

  get<T>(key: Token<T>): T {
    const log = this.owner?.provisional;
    return log ? log.answer(key, () => this.#resolve(key)) : this.#resolve(key);
  }

  #resolve<T>(key: Token<T>): T {
    if (!key) cannotInject(key, "check for a circular import");
    let injector = this as Injector;
    while (injector.owner && !injector.provides(key)) injector = injector.owner.outerInjector;
    let provider = injector.#providers?.get(key);
    if (!provider) {
      const options = (key as ServiceClass)[SERVICE];
      const useFactory = (key as InjectionToken<T>).factory;
      if (options?.scope === "component" && !this.owner) {
        cannotInject(key, "it belongs to a component, and the app asked for it");
      }
      if ((options?.scope ?? "app") !== "app") injector = this;
      provider = options
        ? key as Class
        : useFactory && typeof key === "object"
        ? { provide: key, useFactory }
        : cannotInject(key, "no provider");
    }
    if (!injector.owner && typeof key === "function") injector.#recordDependency(key);
    return injector.#make(key, provider) as T;
  }

  /** Constructs `Class` from `deps`, and attaches the features that its decorators added. */
  construct(Class: Class, deps: readonly Token[] = []): Fields {
    const values = deps.map((key) => this.get(key));
    injectedClass = Class;
    const instance = new (Class as new (...args: unknown[]) => Fields)(...values);
    let features = featuresByClass.get(Class);
    if (!features) featuresByClass.set(Class, features = [...featuresOf(Class).values()]);
    for (const feature of features) feature.attach?.(instance);
    for (const feature of features) feature.start?.(instance);
    return instance;
  }

  /** Calls `make`, which makes `key`, with `inject` answered by this injector. */
  run<T>(key: Token, make: () => T): T {
    const outer = currentInjector;
    const outerClass = injectedClass;
    const outerWaiting = whenMade;
    const waiting: typeof whenMade = whenMade = [];
    let made: T;
    currentInjector = this as Injector;
    chain.push(key);
    try {
      made = untracked(() => constructing(make, this.owner?.provisional?.effects));
    } finally {
      chain.pop();
      currentInjector = outer;
      injectedClass = outerClass;
      whenMade = outerWaiting;
    }
    for (const callback of waiting) untracked(() => callback(key, made));
    return made;
  }

  #recordDependency(key: Token): void {
    const last = chain.at(-1);
    const dependent = typeof last === "function" ? last : last?.name ?? "";
    const dependencies = this.dependencies ??= new Map();
    dependencies.set(dependent, (dependencies.get(dependent) ?? new Set()).add(key));
  }

  #make(key: Token, given: Provider): unknown {
    // A class's own static members say nothing of how it is provided.
    const provider = typeof given === "function" ? { useClass: given } : given;
    if ("useValue" in provider) return provider.useValue;
    const made = this.made ??= new Map();
    let value = made.get(key);
    if (value === IN_PROGRESS) cannotInject(key, "it depends on itself");
    if (made.has(key)) return value;
    made.set(key, IN_PROGRESS);
    try {
      value = this.run(key, () => {
        if ("useFactory" in provider) return provider.useFactory();
        const Class: ServiceClass = provider.useClass;
        if (!Class) cannotInject(key, "its provider needs useValue, useClass or useFactory");
        return this.construct(Class, Class[SERVICE]?.deps);
      });
    } finally {
      made.delete(key);
    }
    made.set(key, value);
    this.owner?.resume();
    return value;
  }
}

function cannotInject(key: Token, reason: string): never {
  const path = [...chain, key].map((link) => `${link?.name}`).join(" -> ");
  throw new Error(`Cannot inject ${key?.name}: ${reason} (${path})`);
}

/**
 * Gets a service. It works in field initialisers, constructors and factories.
 *
 * @example
 * ```ts
 * import { inject, Injectable } from "@mortise/core";
 *
 * @Injectable()
 * class Session {}
 *
 * @Injectable()
 * class Basket {
 *   session = inject(Session);
 * }
 * ```
 */
export function inject<T>(key: Token<T>): T {
  if (currentInjector) return currentInjector.get(key);
  cannotInject(key, "inject() works only in a field initialiser, a constructor or a factory");
}
