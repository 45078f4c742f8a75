import * as preact from "@preact/signals-core";
import { afterConstruction, RERUN } from "../reactivity/construction.ts";
import { currentInjector } from "./injector.ts";

/**
 * Runs `fn` now and whenever what it read changes, and returns a function that stops it. While a
 * component, a service or a `@Reactive()` class is being constructed, the first run waits for the end.
 * One that the constructor of an app's service starts ends with the app.
 *
 * @example
 * ```ts
 * import { effect, signal } from "@mortise/core";
 *
 * const count = signal(1);
 * const stop = effect(() => console.log(count.value));
 * ```
 */
export const effect: typeof preact.effect = (fn, options) => {
  const trigger = preact.signal();
  const app = currentInjector?.owner ? undefined : currentInjector;
  const key = { name: "effect()" };
  // The app disposes of all that its injector has made.
  if (app) (app.made ??= new Map()).set(key, { dispose });
  let stop: (() => void) | undefined;
  let isStopped = false;
  function start(): void {
    if (isStopped) return;
    stop = preact.effect(function () {
      void trigger.value;
      return fn.call(this);
    }, options);
  }
  function dispose(): void {
    isStopped = true;
    app?.made?.delete(key);
    stop?.();
  }
  afterConstruction(start);
  return Object.assign(dispose, { [Symbol.dispose]: dispose, [RERUN]: trigger }) as never;
};
