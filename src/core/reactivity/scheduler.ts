// Decides when renders run, and in what order. A job is anything that renders: a component, a row of
// `each`, or a binding that shows a signal. A write never runs a job. It only puts the job in a queue,
// once, and the queue is drained in a microtask, so many writes cause one render. `startTransition`
// and `renderer.update()` have queues of their own, which are drained in slices and at once.
//
// Running jobs in the order in which they were scheduled would render a child with its old props and
// again with the new, or render one that its parent is about to remove. So renders run by depth,
// parents first. Follow-ups, such as `ref`, `mount` and `updated`, run once no render is left, children
// first, so that they see a finished DOM.
//
// A count of runs cannot tell an endless loop from a busy page. So each run remembers the run that
// scheduled it, and there is a loop only when a job appears many times in its own chain of causes.
import { untracked } from "@preact/signals-core";
import { hold } from "./settled.ts";
import { Tracker } from "./tracker.ts";

/** How often a job may cause its own next run, however indirectly, before that counts as a loop. */
const MAX_REPEATS = 100;
/** A component that always renders itself inside itself is a loop too, though no job runs twice. */
const MAX_DEPTH = 1000;

/** One run of a job, and the run that scheduled the job. */
interface JobRun {
  job: Job;
  cause: JobRun | undefined;
}

/** A list of jobs for each depth, which puts parents first without sorting. */
type JobsByDepth = Job[][];

/** Work that is due together. */
export interface Queue {
  /** These run from the top of the tree down. */
  renders: JobsByDepth;
  /** These run once no render is left, from the leaves up. */
  followUps: JobsByDepth;
  /** Arranges for the queue to be drained. Absent if whoever made the queue drains it. */
  start?(): Promise<unknown>;
  /** Its jobs run over many tasks, so a job that can split its work should. */
  isSliced?: boolean;
  /** Pending while a drain is arranged or under way. */
  done?: Promise<unknown>;
}

const microtaskQueue: Queue = {
  renders: [],
  followUps: [],
  start: () =>
    hold(
      Promise.resolve().then(() => {
        drain(microtaskQueue);
        microtaskQueue.done = undefined;
      }),
    ),
};

/** Where a job that is scheduled now goes. */
export let activeQueue: Queue = microtaskQueue;

/** The job whose code is on the stack. */
export let runningJob: Job | undefined;

let currentRun: JobRun | undefined;

/** A job that read no signal leaves its tracker for the next job. Most rows of a list read none. */
let spareTracker: Tracker | undefined;

/** A piece of work that a write can schedule: a component, a list's row, a single binding. */
export abstract class Job {
  /** The job that takes this one's errors. */
  owner: Job | undefined;
  depth: number;
  /** The queue that holds this job, while it is due. */
  queue: Queue | undefined = undefined;
  cause: JobRun | undefined = undefined;
  /** Set for a run that must not trust identity: objects may have been changed in place. */
  isForced = false;
  /** Follows what the last run read, if that was anything. */
  tracker: Tracker | undefined = undefined;
  /** Goes up with each run and when it stops. A field's cell tells by this whether it is still read. */
  version = 0;

  /** It belongs to the job that is running, unless it is given an `owner`. */
  constructor(owner: Job | undefined = runningJob) {
    this.owner = owner;
    this.depth = depthBelow(owner);
  }

  abstract run(): void;

  /** The tag of the component that the job belongs to. */
  get tag(): string | undefined {
    return this.owner?.tag;
  }

  fail(error: unknown): void {
    report(error, this.owner);
  }

  /** Hears that `job` is about to render from a queue. That is this job, or one below it. */
  willRender(job: Job): void {
    this.owner?.willRender(job);
  }

  /** Calls `work` on this job, and hands what it throws to {@linkcode fail}. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work.call(this);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Puts the job in the active queue, unless it is due there or sooner already. */
  schedule(levels: JobsByDepth = activeQueue.renders): void {
    // A transition does not delay what is due sooner.
    if (this.queue === activeQueue || (this.queue && activeQueue.isSliced)) return;
    this.queue = activeQueue;
    this.cause = currentRun;
    (levels[this.depth] ??= []).push(this);
    activeQueue.done ??= activeQueue.start?.();
  }

  /** Calls `work` in place of any run that is due, and schedules the job when what it read changes. */
  track(work: () => void): void {
    // A listener may force a render in the middle of one. A tracker cannot start twice, so replace it.
    if (this.tracker?.isRunning) this.stop();
    const outer = runningJob;
    const tracker = this.tracker ??= spareTracker ?? new Tracker();
    if (tracker === spareTracker) spareTracker = undefined;
    this.queue = this.cause = undefined;
    this.version++;
    runningJob = tracker.job = this as Job;
    const end = tracker.start();
    try {
      this.attempt(work);
    } finally {
      runningJob = outer;
      end();
    }
    if (tracker !== this.tracker || !tracker.isIdle) return;
    this.tracker = tracker.job = undefined;
    spareTracker = tracker;
  }

  /** Unsubscribes the job from what it read, and takes it off its queue. */
  stop(): void {
    this.version++;
    this.tracker?.dispose();
    this.queue = this.cause = this.tracker = undefined;
  }
}

/** Calls `work` as part of `job`, with no tracking of its own. */
export function runAs<T>(job: Job | undefined, work: () => T): T {
  const outer = runningJob;
  runningJob = job;
  try {
    return work();
  } finally {
    runningJob = outer;
  }
}

/** The depth of a job that `job` renders. */
export function depthBelow(job: Job | undefined): number {
  return job ? job.depth + 1 : 0;
}

/** A job made of one function. */
export class Task extends Job {
  constructor(readonly run: () => void, owner?: Job) {
    super(owner);
  }
}

/** Calls `work` once the pending renders are committed, and before its owner's own follow-up. */
export function afterRender(work: () => void): void {
  new Task(work).schedule(activeQueue.followUps);
}

/** Calls `work`, and puts the jobs that it schedules in `queue`. */
export function withQueue(queue: Queue, work: () => void): void {
  const outerQueue = activeQueue;
  const outerJob = runningJob;
  const outerRun = currentRun;
  activeQueue = queue;
  try {
    untracked(work);
  } finally {
    activeQueue = outerQueue;
    runningJob = outerJob;
    currentRun = outerRun;
  }
}

/** Runs the jobs of `queue`, and those that they schedule, until none is left or `shouldYield`. */
export function drain(queue: Queue, shouldYield?: () => boolean): void {
  withQueue(queue, () => {
    for (let level; !shouldYield?.() && (level = nextLevel(queue));) {
      const isRender = queue.renders.includes(level);
      for (const job of level.splice(0, shouldYield ? 16 : Infinity)) {
        // It may have run, stopped or moved to another queue since it was put in this one.
        if (job.queue === queue) runJob(job, isRender);
      }
    }
  });
}

function runJob(job: Job, isRender: boolean): void {
  let repeats = 0;
  for (let run = job.cause; run; run = run.cause) if (run.job === job) repeats++;
  currentRun = { job, cause: job.cause };
  runningJob = job;
  job.queue = job.cause = undefined;
  // A job in a loop stops following what it read, or the next change would start the loop again.
  if (repeats >= MAX_REPEATS) job.stop();
  try {
    if (repeats === MAX_REPEATS || job.depth > MAX_DEPTH) {
      throw new Error(`<${job.tag}>: render loop; each render causes another`);
    }
    // Past the limit the loop has been reported, and an `onError` must not keep it going.
    if (repeats > MAX_REPEATS) return;
    if (isRender) job.willRender(job);
    job.run();
  } catch (error) {
    job.fail(error);
  }
}

/** The jobs to run next, if any are left. */
export function nextLevel(queue: Queue): Job[] | undefined {
  return queue.renders.find(hasJobs) ?? queue.followUps.findLast(hasJobs);
}

function hasJobs(level: Job[] | undefined): unknown {
  return level?.length;
}

/** Hands an error to `job`, or with no job to the platform. Node has no `reportError`. */
export function report(error: unknown, job?: Job): void {
  if (job) job.fail(error);
  else (globalThis.reportError ?? console.error)(error);
}
