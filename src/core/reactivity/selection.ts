import { effect, type ReadonlySignal, Signal } from "@preact/signals-core";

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
  const alarms = new Map<T, Alarm<T>>();
  let stopFollowing: () => void;
  specimen ??= new Alarm(0, {});

  function follow(): () => void {
    let selected = source.peek();
    return effect(() => {
      const previous = selected;
      selected = source.value;
      if (!Object.is(previous, selected)) {
        ring(alarms.get(previous));
        ring(alarms.get(selected));
      }
    });
  }

  // The source is followed only while someone listens, so a selection needs no disposal.
  const options = {
    watched(this: Signal<number>): void {
      const alarm = this as Alarm<T>;
      if (!alarms.size) stopFollowing = follow();
      alarms.set(alarm.key, alarm);
    },
    unwatched(this: Signal<number>): void {
      const alarm = this as Alarm<T>;
      if (alarms.get(alarm.key) !== alarm) return;
      alarms.delete(alarm.key);
      if (!alarms.size) stopFollowing();
      // A computed that has cached its answer will not hear of a change now, so it must ask again.
      ring(alarm);
    },
  };

  return (key) => {
    const alarm = alarms.get(key) ?? new Alarm(key, options);
    void alarm.value;
    // A reader that did not subscribe, such as a computed that no one watches, needs the source.
    const selected = alarms.has(key) ? source.peek() : source.value;
    return selected === key || Object.is(selected, key);
  };
}

class Alarm<T> extends Signal<number> {
  constructor(readonly key: T, options: object) {
    super(0, options);
  }
}

/** Keeps the shape of alarms known to V8, and so its optimised code, while no row has one. */
let specimen: Alarm<unknown> | undefined;

let ringCount = 0;

function ring(alarm: Signal<number> | undefined): void {
  if (alarm) alarm.value = ++ringCount;
}
