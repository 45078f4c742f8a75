import { type Signal, signal } from "@preact/signals-core";
import { currentJob, type Job } from "../../core/reactivity/scheduler.ts";

/** Holds the element of a `#name`. */
export type Cell = Signal<Element | undefined>;

/**
 * Gives what finds a `#name`'s cell for the view or the row that is rendering. A row gets new locals
 * with each render, but this has to last as its elements do.
 */
export function cellFinder(): () => Cell {
  const cells = new WeakMap<Job, Cell>();
  return () => {
    const job = currentJob();
    const cell = (job && cells.get(job)) ?? signal(undefined);
    if (job) cells.set(job, cell);
    return cell;
  };
}
