import { effect, type ReadonlySignal, Signal, untracked } from "@preact/signals-core";

/**
 * Tells rows whether they are the selected one, waking only the two that change.
 *
 * @example
 * ```ts
 * import { selection, signal } from "@mortise/core";
 *
 * const isOpen = selection(signal(7));
 * isOpen(7); // true
 * ```
 */
export function selection<T>(source: ReadonlySignal<T>): (key: T) => boolean {
  /** One signal for each key that someone is subscribed to. Its value only counts changes. */
  const keySignals = new Map<T, KeySignal<T>>();
  let stopFollowing: () => void;
  /** `source.peek()` would make a closure for each row that asks. */
  const readSource = (): T => source.value;
  shapeKeeper ??= new KeySignal(0, {});

  function follow(): () => void {
    let selected = source.peek();
    return effect(() => {
      const previous = selected;
      selected = source.value;
      if (!Object.is(previous, selected)) {
        trigger(keySignals.get(previous));
        trigger(keySignals.get(selected));
      }
    });
  }

  // The source is followed only while someone listens, so a selection needs no disposal.
  const options = {
    watched(this: Signal<number>): void {
      const keySignal = this as KeySignal<T>;
      if (!keySignals.size) stopFollowing = follow();
      keySignals.set(keySignal.key, keySignal);
    },
    unwatched(this: Signal<number>): void {
      const keySignal = this as KeySignal<T>;
      if (keySignals.get(keySignal.key) !== keySignal) return;
      keySignals.delete(keySignal.key);
      if (!keySignals.size) stopFollowing();
      // A computed that has cached its answer will not hear of a change now, so it must ask again.
      trigger(keySignal);
    },
  };

  return (key) => {
    const keySignal = keySignals.get(key) ?? new KeySignal(key, options);
    void keySignal.value;
    // A reader that did not subscribe, such as a computed that no one watches, needs the source.
    const selected = keySignals.has(key) ? untracked(readSource) : source.value;
    return selected === key || Object.is(selected, key);
  };
}

class KeySignal<T> extends Signal<number> {
  constructor(readonly key: T, options: object) {
    super(0, options);
  }
}

/** One is kept for good. V8 drops a class's optimised code once its last object is collected. */
let shapeKeeper: KeySignal<unknown> | undefined;

let triggerCount = 0;

function trigger(keySignal: Signal<number> | undefined): void {
  if (keySignal) keySignal.value = ++triggerCount;
}
