const pending = new Set<Promise<unknown>>();

/** Keeps {@linkcode settled} waiting until `work`, which must not reject, has ended. */
export function hold(work: Promise<unknown>): Promise<unknown> {
  const held: Promise<unknown> = work.finally(() => pending.delete(held));
  pending.add(held);
  return held;
}

/**
 * Waits until no render, `beforeMount` or unmount is pending anywhere in the page.
 *
 * @example
 * ```ts
 * import { settled, signal } from "@mortise/core";
 *
 * const count = signal(0);
 * count.value++;
 * await settled(); // Every view that shows `count` is up to date.
 * ```
 */
export async function settled(): Promise<void> {
  do await Promise.all(pending); while (pending.size);
}
