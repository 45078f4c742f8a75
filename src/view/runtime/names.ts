import type { Lifecycle } from "../../core/component/lifecycle.ts";
import type { Fields } from "../../core/injection/features.ts";
import { isFollowable } from "../../services/pipes/newest_value.ts";
import { pipes } from "../../services/pipes/pipes.ts";
import type { Fail } from "./faults.ts";

/** The `async` pipe of views, which have unwrapped a signal by the time that a pipe gets it. */
export function asyncPipe(source: unknown): unknown {
  return isFollowable(source) ? pipes.async(source) : source ?? undefined;
}

/** After `|>` only a function counts, so that a field called `date` does not hide the pipe. */
export function pipeOf(found: unknown, shared: unknown): unknown {
  return typeof found === "function" ? found : shared ?? found;
}

/** Fails at the first render for a name after `|>` that is neither a pipe nor the instance's. */
export function requirePipe(instance: Fields, host: Lifecycle, name: string, fail: Fail): void {
  if (name in instance) return;
  fail(`<${host.tag}> has no pipe or method "${name}"; add it to \`pipes\``);
}
