import type { Job } from "../reactivity/scheduler.ts";

/** Starts a listener, an effect or a subscription, and returns what stops it. */
export type Starter = () => () => void;

interface Registration {
  start: Starter;
  stop?: () => void;
  /** It pauses at unmount and starts again later, where others end for good. */
  isLasting: boolean;
}

/** What runs for a component only while it is in the page. */
export class Registrations {
  #entries = new Set<Registration>();
  #job: Job;

  constructor(job: Job) {
    this.#job = job;
  }

  /** Returns what ends the entry for good. A lasting one waits for the next {@linkcode start}. */
  add(start: Starter, isLasting: boolean): () => void {
    const entry: Registration = { start, isLasting };
    this.#entries.add(entry);
    if (!isLasting) this.#start(entry);
    return () => {
      this.#entries.delete(entry);
      this.#stop(entry);
    };
  }

  start(): void {
    for (const entry of this.#entries) if (!entry.stop) this.#start(entry);
  }

  stop(): void {
    for (const entry of this.#entries) {
      if (!entry.isLasting) this.#entries.delete(entry);
      this.#stop(entry);
    }
  }

  #start(entry: Registration): void {
    // Starting runs the user's code, which may come back here, or end this very entry.
    entry.stop = () => {};
    entry.stop = this.#job.attempt(entry.start) ?? entry.stop;
    if (!this.#entries.has(entry)) this.#stop(entry);
  }

  #stop(entry: Registration): void {
    const { stop } = entry;
    entry.stop = undefined;
    if (stop) this.#job.attempt(stop);
  }
}
