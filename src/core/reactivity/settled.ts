const pending = new Set<Promise<unknown>>();
const loads = new Set<Promise<unknown>>();

/** Keeps {@linkcode settled} waiting until `work`, which must not reject, has ended. */
export function hold(work: Promise<unknown>): Promise<unknown> {
  const held: Promise<unknown> = work.finally(() => pending.delete(held));
  pending.add(held);
  return held;
}

/** Like {@linkcode hold}, for a resource's load. Only `resources: true` waits for those. */
export function holdLoad(work: Promise<unknown>): void {
  const held: Promise<unknown> = work.finally(() => loads.delete(held));
  loads.add(held);
}

/**
 * Waits until no render, `beforeMount` or unmount is pending anywhere in the page. With
 * `resources: true`, it also waits until no resource is loading.
 *
 * @example
 * ```ts
 * import { settled, signal } from "@mortise/core";
 *
 * const count = signal(0);
 * count.value++;
 * await settled(); // Everything that shows `count` is up to date.
 * await settled({ resources: true }); // So is every resource that reads it.
 * ```
 */
export function settled(options?: { resources?: boolean }): Promise<void>;
/** Waits for pending renders. As a callback, as in `.then(settled)`, it may be given anything. */
export function settled(): Promise<void>;
export async function settled(options?: { resources?: boolean }): Promise<void> {
  const withLoads = options?.resources === true;
  do {
    await Promise.all(withLoads ? [...pending, ...loads] : pending);
  } while (pending.size || (withLoads && loads.size));
}
