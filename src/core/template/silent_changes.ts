// A control fires no `input` when its form is reset, or when the browser restores it after Back.
import { batch } from "@preact/signals-core";
import { report } from "../reactivity/scheduler.ts";
import { hold } from "../reactivity/settled.ts";
import { WeakList } from "./weak_list.ts";

/** What keeps a value in step with a control. */
export interface Follower {
  /** Stops writing to the control, which is about to change. */
  pause(): void;
  /** Ends the pause, and returns what takes the control's value over, if that is to be done. */
  resume(cause: "reset" | "restore" | undefined): (() => void) | undefined;
}

export const followers: WeakMap<Element, Follower> = /* @__PURE__ */ new WeakMap();

/** The documents and shadow roots that have held such a control. */
const roots = /* @__PURE__ */ new WeakList<ParentNode>();

function followersOf(controls: Iterable<Element>): Follower[] {
  return [...controls].flatMap((control) => followers.get(control) ?? []);
}

/** All decide before any writes, since the controls of a group share one value. */
function catchUp(all: Follower[], cause: Parameters<Follower["resume"]>[0]): void {
  const steps = all.map((follower) => follower.resume(cause));
  batch(() => steps.forEach((step) => step?.()));
}

async function afterReset(event: Event): Promise<void> {
  const all = followersOf((event.target as HTMLFormElement).elements ?? []);
  for (const follower of all) follower.pause();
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
    catchUp(followersOf(root.querySelectorAll("input,select,textarea")), "restore");
  }
}

function onPageShow(): void {
  afterRestore();
  // Some browsers restore controls only after this event.
  setTimeout(afterRestore);
}

/** Listens around a control that is in its place. `reset` does not leave a shadow root. */
export function watchAround(control: Element): void {
  const root = control.getRootNode() as ParentNode;
  if (!roots.add(root)) return;
  root.addEventListener("reset", onReset, true);
  control.ownerDocument.defaultView?.addEventListener("pageshow", onPageShow);
}
