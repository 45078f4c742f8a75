import type { Lifecycle } from "../../core/component/lifecycle.ts";
import type { Fields } from "../../core/injection/features.ts";
import { isFollowable } from "../../services/pipes/newest_value.ts";
import { pipes } from "../../services/pipes/pipes.ts";
import type { Fail } from "./errors.ts";

/** An entry of the table's own, and not an inherited one such as `constructor`. */
export function ownEntry<T>(table: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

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

/** Fails at the first render for any other name that the instance lacks, such as a misspelt one. */
export function requireMembers(
  instance: Fields,
  host: Lifecycle,
  names: Iterable<string>,
  ownPipes: object = {},
): void {
  for (const name of names) {
    if (name in instance || Object.hasOwn(ownPipes, name)) continue;
    throw new ReferenceError(
      `<${host.tag}> has no member ${name}, which its view names; ` +
        `check the spelling, or give the field an initial value, if only undefined`,
    );
  }
}

/** Fails at the first render if a loop's own local, such as `count`, hides a member. */
export function refuseMember(instance: Fields, host: Lifecycle, name: string, fail: Fail): void {
  if (name in instance) fail(hiddenMember(host.tag!, name));
}

export function hiddenMember(tag: string, name: string): string {
  return `${name} is both a member of <${tag}> and a local of the loop; write this.${name} or $${name}`;
}
