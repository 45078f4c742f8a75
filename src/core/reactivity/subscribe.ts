import type { ReadonlySignal } from "@preact/signals-core";

/** An Observable, or anything else that calls a function with each value until it is told to stop. */
export interface Subscribable<T> {
  /** Returns what ends the subscription. */
  subscribe(next: (value: T) => void): (() => void) | { unsubscribe(): void };
}

/** A source of values over time. A Redux store is one, by the Observable interop protocol. */
export type Source<T> =
  | ReadonlySignal<T>
  | (Subscribable<void> & { getState(): T })
  | Subscribable<T>
  | AsyncIterable<T>;

type ObservableInterop = Record<string | symbol, (() => Subscribable<unknown>) | undefined>;

/** The generators and streams that were stopped before their end. They would give nothing more. */
const closed = /* @__PURE__ */ new WeakSet<object>();

/** Calls `next` with each value of `source`, and returns what stops that. */
export function subscribe<T>(
  source: Source<T>,
  next: (value: T) => void,
  error: (error: unknown) => void,
): () => void {
  if (!("subscribe" in Object(source) || Symbol.asyncIterator in Object(source))) {
    throw new TypeError(
      `Cannot subscribe to ${source}: give a signal, an Observable or an async iterable`,
    );
  }
  if ("subscribe" in source) {
    const key = (Symbol as { observable?: symbol }).observable ?? "@@observable";
    const observable = (source as unknown as ObservableInterop)[key]?.();
    // Only an observer object can hear of an error, and only an Observable is sure to take one.
    const subscription = observable
      ? observable.subscribe({ next, error } as never)
      : (source as Subscribable<T>).subscribe(next);
    return typeof subscription === "function" ? subscription : () => subscription.unsubscribe();
  }
  if (closed.has(source)) {
    throw new TypeError(
      "Cannot subscribe again to a generator or a stream that was closed, as it is when its " +
        "element leaves the page; subscribe to a new one in mount()",
    );
  }
  const iterator = source[Symbol.asyncIterator]();
  const isSingleUse = iterator === source as unknown || "getReader" in source;
  let isStopped = false;
  let hasEnded = false;
  (async () => {
    for (let step; !isStopped && !(step = await iterator.next()).done;) {
      if (!isStopped) next(step.value);
    }
  })().catch((reason) => isStopped || error(reason)).finally(() => hasEnded = true);
  return () => {
    isStopped = true;
    if (isSingleUse && iterator.return && !hasEnded) closed.add(source);
    Promise.resolve(iterator.return?.()).catch(error);
  };
}
