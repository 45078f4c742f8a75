/** What an expression calls or assigns to, where either may be a signal. */
import { Signal, untracked } from "@preact/signals-core";
import type { Fields } from "../../core/injection/features.ts";
import { valueOf } from "../../core/reactivity/live_field.ts";
import type { Fail } from "./errors.ts";

/** What is assigned to. */
export type AssignmentTarget = [holder: Fields, key: string];

/** The function to call. There is none only if the call has a `?.` and finds nothing. */
export function callable(
  held: unknown,
  name: string,
  fail: Fail,
  isOptional?: boolean,
): ((...values: unknown[]) => unknown) | undefined {
  const found = valueOf(held);
  if (typeof found === "function") return found as () => unknown;
  if (isOptional && found == null) return;
  const advice = held instanceof Signal ? "; it is a signal, so leave out the brackets" : "";
  return fail(`${name} is not a function${advice}`);
}

/** Where a write to a member goes. A signal there takes the value itself. */
export function memberTarget(object: unknown, name: string): AssignmentTarget {
  const holder = (name === "value" ? object : valueOf(object)) as Fields;
  const held = untracked(() => holder[name]);
  return held instanceof Signal ? [held as never, "value"] : [holder, name];
}

/** Where a write to a local goes, which only a signal can take. */
export function localTarget(held: unknown, name: string, fail: Fail): AssignmentTarget {
  if (held instanceof Signal) return [held as never, "value"];
  return fail(`${name} is a local, so it cannot be assigned; assign a member`);
}
