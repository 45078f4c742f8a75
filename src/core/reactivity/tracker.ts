// All that Mortise takes from @preact/signals-core beyond its public API, in which an effect runs its
// own function or nothing. Its build gives these members short names, which nothing promises to keep. So
// deno.json names one version.
import { Effect, Signal } from "@preact/signals-core";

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

/** Who would follow a signal that was read now. */
export const NO_ONE = 0, THE_TRACKER = 1, ANOTHER = 2;

/** A signal that never changes. */
class Probe extends Signal {
  /** `_node`: the link to whoever has read it in their current run. */
  declare n: object;

  /** `_subscribe`, which would keep its readers alive. */
  S(): void {}
}

const probe = /* @__PURE__ */ new Probe();
/** A link, by its `_target`, `_version` and `_nextSource`. It is in no list, so it binds no one. */
const link = { t: undefined as Tracker | undefined, i: 0, n: undefined };

/**
 * The graph does not say who is reading. But a read by a link's target sets a version of -1 to the
 * signal's own, and a read by another replaces the link.
 */
export function followerOfReads(tracker: Tracker | undefined): number {
  link.t = tracker;
  link.i = -1;
  probe.n = link;
  void probe.value;
  link.t = undefined;
  return probe.n !== link ? ANOTHER : link.i < 0 ? NO_ONE : THE_TRACKER;
}
