import type { Lifetime } from "../component/lifetime.ts";
import { type InjectionToken, token } from "../injection/token.ts";
import type { Job } from "../reactivity/scheduler.ts";

/** A resource that is about to run for the first time. */
export interface StartingLoad {
  readonly value: unknown;
  readonly loading: boolean;
  readonly error: unknown;
  /** Its next run, which may be due. */
  readonly job: Job;
}

/** Hears of each resource's start. The value that it returns, in a list, stands in for the first run's. */
export type Handover = (load: StartingLoad, lifetime: Lifetime) => [unknown] | undefined;

/** A server provides this to collect resources' values, and hydration to hand them back. */
export const HANDOVER: InjectionToken<Handover | undefined> = /* @__PURE__ */ token(
  "Handover",
  () => undefined,
);
