// A control fires no `input` when its form is reset, or when the browser restores it after Back.
// This tells `model` of both, so that the bound value follows.
import { batch } from "@preact/signals-core";
import { report } from "../reactivity/scheduler.ts";
import { hold } from "../reactivity/settled.ts";
import { WeakList } from "./weak_list.ts";

/** What keeps a value in step with a control. */
export interface ControlBinding {
  /** Stops writing to the control, which is about to change. */
  pause(): void;
  /** Ends the pause. If the bound value has to change, it returns a function that changes it. */
  resume(cause: "reset" | "restore" | undefined): (() => void) | undefined;
}

export const controlBindings: WeakMap<Element, ControlBinding> = /* @__PURE__ */ new WeakMap();

/** The documents and shadow roots that have held such a control. */
const roots = /* @__PURE__ */ new WeakList<ParentNode>();

function bindingsOf(controls: Iterable<Element>): ControlBinding[] {
  return [...controls].flatMap((control) => controlBindings.get(control) ?? []);
}

/** All bindings decide before any of them writes, since the controls of a group share one value. */
function catchUp(all: ControlBinding[], cause: Parameters<ControlBinding["resume"]>[0]): void {
  const steps = all.map((binding) => binding.resume(cause));
  batch(() => steps.forEach((step) => step?.()));
}

async function afterReset(event: Event): Promise<void> {
  const all = bindingsOf((event.target as HTMLFormElement).elements ?? []);
  for (const binding of all) binding.pause();
  await undefined;
  // After a user's click, microtasks run between the listeners, and the reset is still to come.
  if (event.eventPhase) await new Promise((resolve) => setTimeout(resolve));
  catchUp(all, event.defaultPrevented ? undefined : "reset");
}

function onReset(event: Event): void {
  hold(afterReset(event).catch(report));
}

function afterRestore(): void {
  for (const root of roots.members()) {
    catchUp(bindingsOf(root.querySelectorAll("input,select,textarea")), "restore");
  }
}

function onPageShow(): void {
  afterRestore();
  // Some browsers restore controls only after this event.
  setTimeout(afterRestore);
}

/** Call it once the control is in the page. It listens on its root, which `reset` does not leave. */
export function watchForSilentChanges(control: Element): void {
  const root = control.getRootNode() as ParentNode;
  if (!roots.add(root)) return;
  root.addEventListener("reset", onReset, true);
  control.ownerDocument.defaultView?.addEventListener("pageshow", onPageShow);
}
