// The reactive graph is @preact/signals-core's.
import type { Signal, SignalOptions } from "@preact/signals-core";
import { AppSignal, stateGuard } from "./state_guard.ts";

export { batch, type ReadonlySignal, type Signal, untracked } from "@preact/signals-core";

/**
 * Makes a value that renders, effects and `computed` follow. On a server, a render may write only
 * the signals that it has made, so keep a visitor's in a component or a service.
 *
 * @example
 * ```ts
 * import { signal } from "@mortise/core";
 *
 * const count = signal(1);
 * count.value++;
 * ```
 */
export function signal<T>(value: T, options?: SignalOptions<T>): Signal<T>;
/** Makes a signal that starts as `undefined`. */
export function signal<T = undefined>(): Signal<T | undefined>;
export function signal(value?: unknown, options?: SignalOptions): Signal {
  const made = new AppSignal(value, options);
  stateGuard?.made(made);
  return made;
}
