import { drain, nextLevel, type Queue, withQueue } from "./scheduler.ts";
import { hold } from "./settled.ts";

/** Short enough that input is answered within a frame. */
const SLICE_MS = 5;

const queue: Queue = {
  renders: [],
  followUps: [],
  isSliced: true,
  start: () => hold(runSlices()),
};

async function runSlices(): Promise<void> {
  do {
    await nextTask();
    const deadline = performance.now() + SLICE_MS;
    drain(queue, () => performance.now() > deadline);
  } while (nextLevel(queue));
  queue.done = undefined;
}

function nextTask(): Promise<unknown> {
  // Browsers hold a chain of timers back by 4 ms each, which `postTask` avoids where it exists.
  const { scheduler } = globalThis as {
    scheduler?: { postTask?(task: () => void): Promise<void> };
  };
  return scheduler?.postTask?.(() => {}) ?? new Promise((resolve) => setTimeout(resolve));
}

/**
 * Calls `change` now, and renders what it changed in slices, yielding to input between them.
 * The promise resolves when all of that is in the page.
 *
 * @example
 * ```ts
 * import { signal, startTransition } from "@mortise/core";
 *
 * const rows = signal<number[]>([]);
 * await startTransition(() => rows.value = Array.from({ length: 5000 }, (_, index) => index));
 * ```
 */
export function startTransition(change: () => void): Promise<void> {
  withQueue(queue, change);
  return Promise.resolve(queue.done) as Promise<void>;
}
