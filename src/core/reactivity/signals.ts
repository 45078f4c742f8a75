// The signals are @preact/signals-core's. Mortise adds only a way for a server to guard them.
import { Signal, type SignalOptions } from "@preact/signals-core";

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

/**
 * Hears how signals, live fields and deeply tracked data are used. A server sets one, to keep the
 * state of one visitor's render from the others. A browser has none.
 */
export interface StateGuard {
  /** `state` has just become reactive. If it was found inside `parent`, it has the same owner. */
  made(state: object, parent?: object): void;
  /** Throws if `state` holds what another visitor's render wrote. */
  read(state: object): void;
  /** Is called before a write, and throws if others would see that. */
  write(state: object): void;
}

/** What `signal` makes. It is a class of its own only so that a server can guard its `value`. */
export class AppSignal<T> extends Signal<T> {}

export let stateGuard: StateGuard | undefined;

export function setStateGuard(guard: StateGuard): void {
  stateGuard = guard;
}
