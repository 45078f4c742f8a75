// Makes `computed` and `effect` (injection/effect.ts) safe to call in a constructor or an initialiser.
//
// A field becomes live (live_field.ts) only after its class's constructor has run, since that is the
// first moment that all decorator settings have in common. Whatever reads the field before then reads
// plain data, and would never hear of a change. So an effect that is made during a construction waits
// for its end, and a computed that is made during one is computed again afterwards.
import * as preact from "@preact/signals-core";

type Steps = (() => void)[];

/** What waits for the end of the innermost construction that is under way. */
let waiting: { computeds: Steps; effects: Steps } | undefined;

/** On a computed, and on an effect's stop function: a signal that it follows, to make it run again. */
export const RERUN: unique symbol = /* @__PURE__ */ Symbol();
type Rerunnable = { [RERUN]?: preact.Signal };

/**
 * Calls `make`, by whose end an object's fields have to be live. If it throws, no effect starts.
 * With `later`, the effects are added to that list and not started.
 */
export function constructing<T>(make: () => T, later?: Steps): T {
  const outer = waiting;
  const { computeds, effects } = waiting = { computeds: [] as Steps, effects: later ?? [] };
  let made: T;
  try {
    made = make();
  } finally {
    waiting = outer;
  }
  for (const step of computeds) step();
  if (!later) { for (const start of effects) start(); }
  return made;
}

/** Calls `start` once the construction that is under way has ended, or now if there is none. */
export function afterConstruction(start: () => void): void {
  if (waiting) waiting.effects.push(start);
  else start();
}

/** Has `value` read its sources again, if it is a computed or an effect's stop function. */
export function rerun(value: unknown): void {
  if (value && Object.hasOwn(value, RERUN)) (value as Rerunnable)[RERUN]!.value = {};
}

/**
 * A signal whose value is what `fn` returns. It is computed when it is read, and only if something
 * that `fn` read has changed.
 *
 * @example
 * ```ts
 * import { computed, signal } from "@mortise/core";
 *
 * const count = signal(1);
 * const double = computed(() => count.value * 2);
 * ```
 */
export const computed: typeof preact.computed = (fn, options) => {
  const trigger = preact.signal();
  const made = preact.computed(() => (trigger.value, fn()), options);
  (made as Rerunnable)[RERUN] = trigger;
  waiting?.computeds.push(() => rerun(made));
  return made;
};
