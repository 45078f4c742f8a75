import { Signal } from "@preact/signals-core";

/**
 * Hears how signals, live fields and deeply tracked data are used. A server sets one, to keep the
 * state of one visitor's render from the others. A browser has none.
 */
export interface StateGuard {
  /** `state` has just become reactive. It belongs to whoever has `holder`, if it is part of that. */
  made(state: object, holder?: object): void;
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
