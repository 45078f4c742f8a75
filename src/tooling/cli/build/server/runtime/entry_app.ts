// In a browser the entry runs for each visitor, and may set up the app's services by `app.get(…)`.
// On a server it runs once, and each request then gets an app of its own, which has to start out as
// the entry would have left it. Sharing the entry's services would mix the visitors' state.
//
// So the entry gets proxies of the services of an app that serves no one. Each read, write, call and
// `await` through a proxy is a step, and the steps are replayed on each request's app. The entry may
// have branched on what it read, so a request that reads something else is an error. Inside a
// render, as in a callback or a component, a proxy leads to the service of that render's app.
import type { AppState } from "../../../../../core/component/app_state.ts";
import { define } from "../../../../../core/component/define.ts";
import { Injector } from "../../../../../core/injection/injector.ts";
import { runningJob } from "../../../../../core/reactivity/scheduler.ts";
import { ANOTHER, followerOfReads } from "../../../../../core/reactivity/tracker.ts";
import { type App, createApp } from "../../../../../features/app/app.ts";
import type { BootstrapOptions } from "../../../../../features/app/bootstrap.ts";
import { SERVER_REQUEST } from "../../../../../features/app/server_request.ts";
import { copier, type Copy, withOwnValue } from "../../../../../server/copy_data.ts";
import {
  currentRender,
  insideRender,
  prepareToFollow,
} from "../../../../../server/current_render.ts";

/** Does something to an app. `own` gives that app's version of a value that the entry has. */
type Action = (own: Copy, app: AppState) => unknown;

interface Step {
  /** As the entry has written it, such as `app.get(Cart).add()`. */
  name: string;
  action: Action;
  /** What the entry got: a primitive, or a proxy. */
  result: unknown;
  isAwaited: boolean;
}

/** The app that `bootstrap` returns on a server, with all that the entry has done to it. */
export class EntryApp {
  #app: AppState = { injector: new Injector(), plugins: [] };
  /** Its faults are not reported, since each request meets them again. */
  #request = { url: new URL("http://localhost/"), wait(): void {}, report(): void {} };
  /** What a service does by itself runs as a part of this, and so is no step of the entry's. */
  #render = { app: this.#app, request: this.#request, fail(): void {} };
  #copy = copier();
  #steps: Step[] = [];
  #proxiesByValue = new Map<unknown, object>();
  #names = new WeakMap<object, string>();
  /** For each app, what each proxy stands for. */
  #values = new WeakMap<AppState, Map<unknown, unknown>>([[this.#app, new Map()]]);
  #awaited = new Set<object>();
  #hasEnded = false;

  /** Has to resolve before the entry runs. */
  prepare(): Promise<void> {
    return prepareToFollow(this.#render);
  }

  bootstrap({ components = [], providers = [] }: BootstrapOptions): App {
    for (const Class of components) define(Class);
    const { injector } = this.#app;
    injector.provide({ provide: SERVER_REQUEST, useValue: this.#request });
    for (const provider of providers) injector.provide(withOwnValue(provider, this.#copy));
    return {
      ...createApp(this.#app),
      get: (key) => this.#do(`app.get(${key?.name})`, (_, app) => app.injector.get(key)) as never,
    };
  }

  /** Stops what the entry's own services have started, once the page's scripts have run. */
  end(): void {
    this.#hasEnded = true;
    for (const promise of this.#awaited) {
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
    for (const { name, action, result, isAwaited } of this.#steps) {
      const value = isAwaited ? await action(own, app) : action(own, app);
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

  /** Does `action` to the app that is rendering. With none, it is a step, which is given `inputs`. */
  #do(name: string, action: Action, inputs: unknown[] = []): unknown {
    // At the top of a module, a computed would keep one visitor's value for the next, and an effect
    // would follow no request's services.
    if (followerOfReads(runningJob?.tracker) === ANOTHER) {
      throw new Error(
        `${name} is used in an effect, a computed or a route's title, which all visitors may ` +
          `share; get the service by inject(), in a service, a component or the title's function`,
      );
    }
    const render = currentRender();
    if (render) return action(this.#valuesIn(render.app), render.app);
    if (this.#hasEnded) {
      throw new Error(
        `${name} is used after the page's scripts have run and outside a render, where it would ` +
          `reach no request's app; use it as the entry loads, or get the service by inject()`,
      );
    }
    this.#refuseShared(name, inputs, new Set());
    const own = this.#valuesIn(this.#app, this.#copy);
    return this.#record(name, action, insideRender(this.#render, () => action(own, this.#app)));
  }

  #record(name: string, action: Action, value: unknown, isAwaited = false): unknown {
    const result = isObject(value)
      ? this.#proxiesByValue.get(value) ?? this.#proxyOf(name, value)
      : value;
    this.#steps.push({ name, action, result, isAwaited });
    return result;
  }

  /** Each request gets a copy of plain data, but no one can copy what a constructor has made. */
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
    // Of the same kind as the value but empty, since a proxy has to agree with a frozen target.
    const blank = typeof value === "function" ? () => {} : Array.isArray(value) ? [] : {};
    const at = (key: PropertyKey): string => `${name}.${String(key)}`;
    const now = (): object => this.#valuesIn(currentRender()?.app ?? this.#app)(proxy);
    const proxy: object = new Proxy(blank, {
      get: (_, key) => {
        const member = this.#do(at(key), (own) => Reflect.get(own(proxy), key));
        if (typeof member !== "function" || !currentRender()) return member;
        // A method would be called on the proxy, which has none of its private fields.
        return new Proxy(member, {
          apply: (_, self, args) => Reflect.apply(member, self === proxy ? now() : self, args),
        });
      },
      set: (_, key, given) =>
        !!this.#do(at(key), (own) => Reflect.set(own(proxy), key, own(given)), [given]),
      defineProperty: (_, key, given) =>
        !!this.#do(at(key), (own) => Reflect.defineProperty(own(proxy), key, own(given)), [given]),
      deleteProperty: (_, key) =>
        !!this.#do(at(key), (own) => Reflect.deleteProperty(own(proxy), key)),
      has: (_, key) => !!this.#do(at(key), (own) => Reflect.has(own(proxy), key)),
      apply: (_, self, args) => {
        if (value === Promise.prototype.then && isResolver(args[0]) && !currentRender()) {
          return this.#await(self).then(...args);
        }
        const call: Action = (own) =>
          Reflect.apply(own(proxy) as () => unknown, own(self), args.map(own));
        return this.#do(`${name}()`, call, args);
      },
      ownKeys: () => {
        this.#do(`Object.keys(${name})`, (own) => Object.keys(own(proxy)).join());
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

  /** What the entry does after an `await` has to come after it for a request too. */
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
