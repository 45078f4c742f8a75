import { Signal, signal, untracked } from "@preact/signals-core";
import { afterRender, type Job, report, runningJob } from "../../core/reactivity/scheduler.ts";
import { type Source, subscribe } from "../../core/reactivity/subscribe.ts";

type Followable = Source<unknown> | PromiseLike<unknown>;

/** Makes one subscription to `source`, shared by all who call the function that it returns. */
function sharedReader(source: Followable): () => unknown {
  let stop: (() => void) | undefined;
  let isWatched = false;
  /** The job that read it last, whose `onError` gets the source's failure. */
  let reader: Job | undefined;
  const newest = signal<unknown>(undefined, {
    watched() {
      isWatched = true;
      start();
    },
    unwatched() {
      isWatched = false;
      afterRender(stopUnlessWatched);
    },
  });

  function start(): void {
    if (stop) return;
    const next = (value: unknown): void => void (newest.value = value);
    const fail = (error: unknown): void => report(error, reader);
    if ("then" in source) {
      let isStopped = false;
      stop = () => isStopped = true;
      source.then(next, (error) => isStopped || fail(error));
    } else stop = subscribe(source, next, fail);
  }

  /** A job drops its dependencies when it is marked dirty, so call this once it has rendered again. */
  function stopUnlessWatched(): void {
    if (isWatched) return;
    const unsubscribe = stop;
    stop = reader = undefined;
    unsubscribe?.();
  }

  return () => {
    reader = runningJob;
    // Before the read, so that a value which comes at once does not cost another render.
    untracked(start);
    const { value } = newest;
    if (!isWatched) afterRender(stopUnlessWatched);
    return value;
  };
}

const readers = /* @__PURE__ */ new WeakMap<object, () => unknown>();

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
  if (!readers.has(source)) readers.set(source, sharedReader(source));
  return readers.get(source)!();
}
