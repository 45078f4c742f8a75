import { Signal, signal, untracked } from "@preact/signals-core";
import { afterRender, type Job, report, runningJob } from "../../core/reactivity/scheduler.ts";
import { type Source, subscribe } from "../../core/reactivity/subscribe.ts";

type Followable = Source<unknown> | PromiseLike<unknown>;

/** One subscription to a source, shared by all who read it. */
class SharedSubscription {
  #source: Followable;
  #stop: (() => void) | undefined;
  #isWatched = false;
  /** The job that read it last, whose `onError` gets the source's failure. */
  #reader: Job | undefined;
  #newest = signal<unknown>(undefined, {
    watched: () => {
      this.#isWatched = true;
      this.#start();
    },
    unwatched: () => {
      this.#isWatched = false;
      this.#stopUnlessWatched();
    },
  });

  constructor(source: Followable) {
    this.#source = source;
  }

  read(): unknown {
    this.#reader = runningJob;
    // Before the read, so that a value which comes at once does not cost another render.
    untracked(() => this.#start());
    const { value } = this.#newest;
    if (!this.#isWatched) this.#stopUnlessWatched();
    return value;
  }

  #start(): void {
    if (this.#stop) return;
    const source = this.#source;
    const next = (value: unknown): void => void (this.#newest.value = value);
    const fail = (error: unknown): void => report(error, this.#reader);
    if ("then" in source) {
      let isStopped = false;
      this.#stop = () => isStopped = true;
      source.then(next, (error) => isStopped || fail(error));
    } else this.#stop = subscribe(source, next, fail);
  }

  /** A job drops its dependencies when it is marked dirty, so wait until it has rendered again. */
  #stopUnlessWatched(): void {
    afterRender(() => {
      if (this.#isWatched) return;
      const stop = this.#stop;
      this.#stop = this.#reader = undefined;
      stop?.();
    });
  }
}

const subscriptions = /* @__PURE__ */ new WeakMap<object, SharedSubscription>();

/** Whether `value` is a promise, a signal, an Observable or an async iterable. */
export function isFollowable(value: unknown): value is Followable {
  return ["then", "subscribe", Symbol.asyncIterator].some((key) => key in Object(value));
}

/** The newest value of `source`. The read is tracked. */
export function newestValue(source: Followable): unknown {
  if (source instanceof Signal) return source.value;
  if (!isFollowable(source)) {
    throw new TypeError("give a promise, a signal, an Observable or an async iterable");
  }
  if (!subscriptions.has(source)) subscriptions.set(source, new SharedSubscription(source));
  return subscriptions.get(source)!.read();
}
