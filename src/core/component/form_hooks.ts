// Passes a form-associated element's callbacks on to its instance.
import { afterRender } from "../reactivity/scheduler.ts";
import type { Definition } from "./definition.ts";
import { type ElementLifecycle, LIFECYCLE, type MaybeHost } from "./host.ts";

const FORM_HOOKS = ["formDisabledCallback", "formResetCallback", "formStateRestoreCallback"];

/** The last call of each hook that came before a component started. */
const missedCalls = new WeakMap<ElementLifecycle, Map<string, unknown[]>>();

export function associateWithForms(definition: Definition): void {
  const { selector, extends: builtIn } = definition;
  if (builtIn) {
    throw new TypeError(`<${selector}> extends <${builtIn}>, so it cannot be form-associated`);
  }
  definition.formAssociated = true;
}

/** Gives the elements with this prototype the callbacks, unless they have them. */
export function addFormHooks(prototype: object): void {
  for (const hook of FORM_HOOKS) {
    (prototype as Record<string, unknown>)[hook] ??= function (
      this: Required<MaybeHost>,
      ...args: unknown[]
    ): void {
      formChanged(this[LIFECYCLE], hook, args);
    };
  }
}

/** Tells the instance what its form did, and renders what that changed. */
function formChanged(host: ElementLifecycle, hook: string, args: unknown[]): void {
  const isReset = hook === "formResetCallback";
  // A reset cannot wait, or it would undo what a script has set since.
  if (isReset && host.instanceForScript()?.[hook] && host.provisional) {
    host.provisional.method ??= hook;
  }
  if (isReset || (host.instance && !host.provisional)) {
    missedCalls.get(host)?.delete(hook);
    host.invoke(host.instance?.[hook], args);
    return host.schedule();
  }
  const missed = missedCalls.get(host) ?? new Map();
  missedCalls.set(host, missed.set(hook, args));
  host.whenPlaced = () =>
    afterRender(() => missed.forEach((args, hook) => formChanged(host, hook, args)));
}
