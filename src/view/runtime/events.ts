import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { formsByHolder } from "../../core/template/controls.ts";
import type { Fail } from "./errors.ts";
import type { AssignmentTarget } from "./operands.ts";

/** Runs a listener's actions. The view renders afterwards, and again when an async one ends. */
export function respond<Values extends unknown[]>(
  host: Lifecycle,
  actions: ((...values: Values) => unknown)[],
  ...values: Values
): void {
  for (const action of actions) {
    const result = host.invoke(action, values);
    if (result instanceof Promise) result.then(() => host.requestUpdate());
  }
  host.requestUpdate();
}

export const UNCALLED = "this makes a listener, and nothing calls it; write ($event) after it";

/** Passes on the result of a handler's statement, unless that is a function. */
export function noListener(result: unknown, event: Event, fail: Fail): unknown {
  if (typeof result !== "function") return result;
  // The listener may have been what keeps the browser from sending a form.
  event.preventDefault();
  return fail(UNCALLED);
}

/** What to wait for among the results of a handler's statements, if any is a promise. */
export function pending(results: unknown[]): Promise<unknown> | undefined {
  if (results.some((result) => result instanceof Promise)) return Promise.all(results);
}

/**
 * The target of `[(name)]`, as an object whose `value` reads it, and writes it and renders. `holder`
 * is what stands before its last dot.
 */
export function twoWay(
  host: Lifecycle,
  read: () => unknown,
  target: () => AssignmentTarget,
  holder?: unknown,
): { value: unknown } {
  const standIn = {
    get value(): unknown {
      return read();
    },
    set value(value: unknown) {
      host.attempt(() => {
        const [object, key] = target();
        object[key] = value;
      });
      host.requestUpdate();
    },
  };
  // `model` tells a form of its controls by the object that it is given.
  const enrol = formsByHolder.get(holder as object);
  if (enrol) formsByHolder.set(standIn, (control) => enrol(control, target()[1]));
  return standIn;
}
