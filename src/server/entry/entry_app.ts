// In a browser the entry script runs for each visitor, and may set up the app's services, as in
// `app.get(Theme).set("dark")`. On a server it runs once, and each request gets an app of its own,
// which has to start out as the entry would have left it. Sharing the entry's services would leak
// one visitor's state to the next, and a module cannot be run again for each request.
//
// So this records and replays. `app.get` gives the entry a proxy of a service in a throwaway app.
// Each read, write, call and `await` through a proxy is recorded as a step, and the steps are
// replayed on each request's app before it renders. The entry may have branched on what it read, so
// it is an error if a replay reads another value. A proxy that is used during a render, by a
// callback or a component, forwards to the service of that render's app.
import type { AppState } from "../../core/component/app_state.ts";
import { define } from "../../core/component/define.ts";
import { Injector } from "../../core/injection/injector.ts";
import { runningJob } from "../../core/reactivity/scheduler.ts";
import { currentSubscriber, OTHER_SUBSCRIBER } from "../../core/reactivity/tracker.ts";
import { type App, createApp } from "../../features/app/app.ts";
import type { BootstrapOptions } from "../../features/app/bootstrap.ts";
import { currentRender, insideRender, registerRender } from "../current_render.ts";
import { copier, type Copy, withCopiedValue } from "../request/copy_data.ts";
import { provideRequest } from "../router_platform.ts";

/** Does something to an app. `own` gives that app's version of a value that the entry has. */
type Operation = (own: Copy, app: AppState) => unknown;

interface RecordedStep {
  /** As the entry has written it, such as `app.get(Cart).add()`. */
  name: string;
  operation: Operation;
  /** What the entry got: a primitive, or a proxy. */
  result: unknown;
  isAwaited: boolean;
}

/** The app that `bootstrap` returns on a server, with all that the entry has done to it. */
export class EntryApp {
  #app: AppState = { injector: new Injector(), plugins: [] };
  /** The throwaway app's errors are not reported, since each request will meet them again. */
  #request = { url: new URL("http://localhost/"), wait(): void {}, report(): void {} };
  /** Services run inside this pretend render, so that what they do themselves is not recorded. */
  #render = { app: this.#app, request: this.#request, fail(): void {} };
  #copy = copier();
  #steps: RecordedStep[] = [];
  #proxiesByValue = new Map<unknown, object>();
  #names = new WeakMap<object, string>();
  /** For each app, what each proxy stands for. */
  #values = new WeakMap<AppState, Map<unknown, unknown>>([[this.#app, new Map()]]);
  #awaited = new Set<object>();
  #hasEnded = false;

  /** Has to resolve before the entry runs. */
  prepare(): Promise<void> {
    return registerRender(this.#render);
  }

  bootstrap({ components = [], providers = [] }: BootstrapOptions): App {
    for (const Class of components) define(Class);
    const { injector } = this.#app;
    for (const provider of provideRequest(this.#request)) injector.provide(provider);
    for (const provider of providers) injector.provide(withCopiedValue(provider, this.#copy));
    return {
      ...createApp(this.#app),
      get: (key) =>
        this.#apply(`app.get(${key?.name})`, (_, app) => app.injector.get(key)) as never,
    };
  }

  /** Stops what the entry's own services have started, once the page's scripts have run. */
  end(): void {
    this.#hasEnded = true;
    const [promise] = this.#awaited;
    if (promise) {
      throw new Error(
        `The page's scripts have ended, but one still waits for ${this.#names.get(promise)}, so ` +
          `no request would get what follows; await it at the top level of the module`,
      );
    }
    insideRender(this.#render, () => createApp(this.#app).dispose());
  }

  /** Does to a request's app what the entry did. */
  async replay(app: AppState, copy: Copy): Promise<void> {
    const values = new Map<unknown, unknown>();
    this.#values.set(app, values);
    const own = this.#valuesIn(app, copy);
    for (const { name, operation, result, isAwaited } of this.#steps) {
      const value = isAwaited ? await operation(own, app) : operation(own, app);
      if (isObject(result) && isObject(value)) values.set(result, value);
      else if (!Object.is(value, result)) {
        throw new Error(
          `${name} gives this request another value than it gave the entry, which runs only ` +
            `once on a server; move that code into a service or a component`,
        );
      }
    }
  }

  #valuesIn(app: AppState, copy: Copy = (value) => value): Copy {
    return (value) => {
      const name = this.#names.get(value as object);
      if (!name) return copy(value);
      const values = this.#values.get(app);
      if (values?.has(value)) return values.get(value) as never;
      throw new Error(`${name} is not of the app that is rendering; get the service by inject()`);
    };
  }

  /** Applies `operation` to the app that is rendering, or records it if the entry is running. */
  #apply(name: string, operation: Operation, inputs: unknown[] = []): unknown {
    // At the top of a module, a computed would keep one visitor's value for the next, and an effect
    // would follow no request's services.
    if (currentSubscriber(runningJob?.tracker) === OTHER_SUBSCRIBER) {
      throw new Error(
        `${name} is used in an effect, a computed or a route's title, which all visitors may ` +
          `share; get the service by inject(), in a service, a component or the title's function`,
      );
    }
    const render = currentRender();
    if (render) return operation(this.#valuesIn(render.app), render.app);
    if (this.#hasEnded) {
      throw new Error(
        `${name} is used after the page's scripts have run and outside a render, where it would ` +
          `reach no request's app; use it as the entry loads, or get the service by inject()`,
      );
    }
    this.#refuseShared(name, inputs, new Set());
    const own = this.#valuesIn(this.#app, this.#copy);
    const value = insideRender(this.#render, () => operation(own, this.#app));
    return this.#record(name, operation, value);
  }

  #record(name: string, operation: Operation, value: unknown, isAwaited = false): unknown {
    const result = isObject(value)
      ? this.#proxiesByValue.get(value) ?? this.#proxyOf(name, value)
      : value;
    this.#steps.push({ name, operation, result, isAwaited });
    return result;
  }

  /** Each request gets a copy of plain data, but an instance of a class cannot be copied. */
  #refuseShared(name: string, value: unknown, seen: Set<unknown>): void {
    if (typeof value !== "object" || !value || seen.has(value) || this.#names.has(value)) return;
    seen.add(value);
    if (![Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(value))) {
      throw new TypeError(
        `${name} is given an instance of ${value.constructor?.name}, which all visitors would ` +
          `share; make it in the service or by a provider's useFactory, or share it by useValue`,
      );
    }
    for (const inner of Object.values(value)) this.#refuseShared(name, inner, seen);
  }

  #proxyOf(name: string, value: object): object {
    // The target is an empty dummy, since a proxy has to return a frozen target's own values.
    const blank = typeof value === "function" ? () => {} : Array.isArray(value) ? [] : {};
    const at = (key: PropertyKey): string => `${name}.${String(key)}`;
    const now = (): object => this.#valuesIn(currentRender()?.app ?? this.#app)(proxy);
    const proxy: object = new Proxy(blank, {
      get: (_, key) => {
        const member = this.#apply(at(key), (own) => Reflect.get(own(proxy), key));
        if (typeof member !== "function" || !currentRender()) return member;
        // A method would be called on the proxy, which has none of its private fields.
        return new Proxy(member, {
          apply: (_, self, args) => Reflect.apply(member, self === proxy ? now() : self, args),
        });
      },
      set: (_, key, given) =>
        !!this.#apply(at(key), (own) => Reflect.set(own(proxy), key, own(given)), [given]),
      defineProperty: (_, key, given) =>
        !!this.#apply(at(key), (own) => Reflect.defineProperty(own(proxy), key, own(given)), [
          given,
        ]),
      deleteProperty: (_, key) =>
        !!this.#apply(at(key), (own) => Reflect.deleteProperty(own(proxy), key)),
      has: (_, key) => !!this.#apply(at(key), (own) => Reflect.has(own(proxy), key)),
      apply: (_, self, args) => {
        if (value === Promise.prototype.then && isResolver(args[0]) && !currentRender()) {
          return this.#await(self).then(...args);
        }
        const call: Operation = (own) =>
          Reflect.apply(own(proxy) as () => unknown, own(self), args.map(own));
        return this.#apply(`${name}()`, call, args);
      },
      ownKeys: () => {
        this.#apply(`Object.keys(${name})`, (own) => Object.keys(own(proxy)).join());
        return Reflect.ownKeys(now());
      },
      getOwnPropertyDescriptor: (_, key) => {
        const member = Reflect.getOwnPropertyDescriptor(now(), key);
        if (!member || Object.hasOwn(blank, key)) {
          return Reflect.getOwnPropertyDescriptor(blank, key);
        }
        return {
          enumerable: member.enumerable,
          configurable: true,
          get: () => Reflect.get(proxy, key),
        };
      },
      getPrototypeOf: () => Object.getPrototypeOf(value),
    });
    if (value instanceof Promise) value.catch(() => {});
    this.#proxiesByValue.set(value, proxy);
    this.#names.set(proxy, name);
    this.#values.get(this.#app)!.set(proxy, value);
    return proxy;
  }

  /** Records an `await`, so that a replay waits at the same point before its next step. */
  async #await(promise: object): Promise<unknown> {
    this.#awaited.add(promise);
    try {
      const value = await this.#valuesIn(this.#app)(promise);
      return this.#record(`await ${this.#names.get(promise)}`, (own) => own(promise), value, true);
    } finally {
      this.#awaited.delete(promise);
    }
  }
}

function isObject(value: unknown): value is object {
  return Object(value) === value;
}

/** Whether a callback for `then` is from `await` or `Promise.all`, which cannot be run again. */
function isResolver(callback: unknown): boolean {
  return typeof callback === "function" && !callback.name &&
    `${callback}`.endsWith("[native code] }");
}
