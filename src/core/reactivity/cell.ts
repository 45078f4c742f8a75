import { type Signal, signal } from "@preact/signals-core";
import { type Job, runningJob } from "./scheduler.ts";
import { followerOfReads, NO_ONE, THE_TRACKER } from "./tracker.ts";

/**
 * The value of a live field. Most are followed only by the render of their own component, which a
 * write can mark directly. So a signal is made only once something else follows the field.
 */
export class Cell {
  #value: unknown;
  #signal: Signal | undefined;
  /** Its component, and the stamp of the last render that read it. */
  #reader: Job | undefined;
  #stamp = 0;

  constructor(value: unknown) {
    this.#value = value;
  }

  /** `instance` is the object that has the field. */
  read(instance: object): unknown {
    if (this.#signal) return this.#signal.value;
    const job: Job & { instance?: object } | undefined = runningJob;
    const follower = followerOfReads(job?.tracker);
    if (follower === THE_TRACKER && job!.instance === instance) {
      this.#reader = job;
      this.#stamp = job!.stamp;
    } else if (follower !== NO_ONE) return (this.#signal = signal(this.#value)).value;
    return this.#value;
  }

  write(value: unknown): void {
    if (value !== this.#value) {
      this.#value = value;
      if (this.#reader?.stamp === this.#stamp) this.#reader.schedule();
    }
    if (this.#signal) this.#signal.value = value;
  }
}
