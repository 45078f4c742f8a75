// A form's initial values, which may come from a function that reads props or other reactive data.
import { effect, untracked } from "@preact/signals-core";
import { Task } from "../../core/reactivity/scheduler.ts";
import type { Form } from "./form.ts";
import { keepWithOwner } from "./owner.ts";
import { type Container, copy, isEqual, isRecord } from "./values.ts";

/** A copy of `initial`, so that an effect which calls this follows all of it. */
export function valuesIn(what: string, initial: unknown): Container {
  if (isRecord(initial)) return copy(initial);
  throw new TypeError(
    `${what} needs a plain object of values, such as { name: "" }`,
  );
}

/** In a constructor the props are not in place, so `read` may fail. It runs again once they are. */
export function firstValues(read: () => Container): Container {
  try {
    return untracked(read);
  } catch {
    return {};
  }
}

/** Gives the form each new result of `read`. `inspect` may throw for the first. */
export function followInitial(
  form: Form,
  read: () => Container,
  inspect: (values: Container) => void,
): void {
  let last: Container | undefined;
  let failure: [unknown] | undefined;
  // Props are set one by one, and `read` may fail between two of them. Only a lasting failure counts.
  const reportFailure = new Task(() => failure && form.fail(failure[0]));
  reportFailure.owner = undefined;

  function follow(): void {
    failure = undefined;
    try {
      const [before, values] = [last, last = read()];
      if (!isEqual(before, values)) untracked(() => form.setInitial(values));
      if (!before) inspect(values);
    } catch (error) {
      failure = [error];
      reportFailure.schedule();
    }
  }
  keepWithOwner(() => effect(follow));
}
