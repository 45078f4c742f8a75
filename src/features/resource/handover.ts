import type { Lifetime } from "../../core/component/lifetime.ts";
import { type InjectionToken, token } from "../../core/injection/token.ts";
import type { Job } from "../../core/reactivity/scheduler.ts";

/** A resource that is about to run for the first time. */
export interface StartingLoad {
  readonly value: unknown;
  readonly loading: boolean;
  /** Names the value in a message, if it is not a resource's. */
  readonly label?: string;
  /** Its `error`, without that counting as a read. */
  readonly failure: unknown;
  /** Whether it has failed, and nothing has read its `error` since. */
  isFailureUnseen: boolean;
  reload(): void;
  /** Its next run, which may be due. */
  readonly job: Job;
}

/** Called as each resource starts. If it returns `[value]`, that replaces the first load. */
export type Handover = (load: StartingLoad, lifetime: Lifetime) => [unknown] | undefined;

/** A server provides this to collect resources' values, and hydration to restore them. */
export const HANDOVER: InjectionToken<Handover | undefined> = /* @__PURE__ */ token(
  "Handover",
  () => undefined,
);
