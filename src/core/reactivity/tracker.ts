// Every private member of @preact/signals-core that Mortise uses, under a readable name.
//
// A render has to subscribe to what it reads, but run later, in the scheduler's order. The public
// `effect` cannot do that: on a change it runs its own function at once, and is then subscribed only
// to what that run read. Making a new effect for each render would work, but would drop and rebuild
// every subscription each time. A `Tracker` is one effect that lasts from render to render. Its job
// starts and ends the tracking itself, and a change only schedules the job.
//
// The package's build shortens its private names to single letters, and nothing promises to keep
// them. So deno.json pins one version, and tests/dependencies/ has a guard for each.
import { Effect, Signal } from "@preact/signals-core";

interface EffectInternals {
  /** `_start`: subscribes to what is read from now until the function that it returns is called. */
  S(): () => void;
  /** `_sources`: the list of what it is subscribed to. */
  s: unknown;
  /** `_flags`. The lowest bit says that it has started and not ended. */
  f: number;
  dispose(): void;
}

const BaseEffect: new () => EffectInternals = Effect as never;

/** A subscription that lasts from run to run, and only schedules its job after a change. */
export class Tracker extends BaseEffect {
  job: { schedule(): void } | undefined = undefined;

  get isRunning(): boolean {
    return !!(this.f & 1);
  }

  /** Whether it is subscribed to nothing. */
  get isIdle(): boolean {
    return !this.s;
  }

  start(): () => void {
    return this.S();
  }

  /** `_callback`, which is called after a change, and in a plain effect runs its function. */
  c(): void {
    this.job!.schedule();
  }
}

/** The answers of {@linkcode currentSubscriber}. */
export const NO_SUBSCRIBER = 0, OWN_TRACKER = 1, OTHER_SUBSCRIBER = 2;

/** A signal that never changes, and is read only to see what the read does. */
class Probe extends Signal {
  /** `_node`: the link to whoever has read it in their current run. */
  declare n: object;

  /** `_subscribe`. It does nothing, or the probe would keep its readers alive. */
  S(): void {}
}

const probe = /* @__PURE__ */ new Probe();
/** A fake link, with a `_target`, a `_version` and a `_nextSource`. It is in no list of sources. */
const link = { t: undefined as Tracker | undefined, i: 0, n: undefined };

/**
 * Who would subscribe to a signal that was read now: nobody, `tracker`, or another effect or computed.
 * The package keeps that in a variable that it does not export, so this finds out by experiment. It
 * gives the probe a link to `tracker`, with a version of -1, and reads the probe. A read by `tracker`
 * updates that version, a read by another replaces the link, and an untracked read changes nothing.
 */
export function currentSubscriber(tracker: Tracker | undefined): number {
  link.t = tracker;
  link.i = -1;
  probe.n = link;
  void probe.value;
  link.t = undefined;
  return probe.n !== link ? OTHER_SUBSCRIBER : link.i < 0 ? NO_SUBSCRIBER : OWN_TRACKER;
}
