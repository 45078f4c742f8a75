// All that Mortise takes from @preact/signals-core beyond its public API, in which an effect runs its
// own function or nothing. Its build renames these members, and keeps the names from version to
// version, since Preact's own bindings use them.
import { Effect } from "@preact/signals-core";

interface Members {
  /** `_start`: follows what is read from now until the function that it returns is called. */
  S(): () => void;
  /** `_sources`: what it follows. */
  s: unknown;
  /** `_flags`, of which the lowest says that it has started and not ended. */
  f: number;
  dispose(): void;
}

const Base: new () => Members = Effect as never;

/** What a tracker wakes. */
interface Sleeper {
  schedule(): void;
}

/** A subscription that lasts from run to run, and that only marks its job when something changes. */
export class Tracker extends Base {
  job: Sleeper | undefined = undefined;

  get isRunning(): boolean {
    return !!(this.f & 1);
  }

  get isIdle(): boolean {
    return !this.s;
  }

  start(): () => void {
    return this.S();
  }

  /** `_callback`, which the graph calls after a change. */
  c(): void {
    this.job!.schedule();
  }
}
