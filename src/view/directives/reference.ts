import { type Signal, signal } from "@preact/signals-core";
import type { ElementPart } from "lit-html";
import { directive, type DirectiveResult } from "lit-html/async-directive.js";
import { type Job, runningJob } from "../../core/reactivity/scheduler.ts";
import { OwnedDirective } from "../../core/template/owner.ts";

/** Holds the element of a `#name`. */
export type ElementSignal = Signal<Element | undefined>;

/**
 * For one `#name`, gives what finds its signal for the component or the row that is rendering. A row
 * gets new locals with each render, but this signal has to last as long as the row's elements do.
 */
export function elementSignals(): () => ElementSignal {
  const signals = new WeakMap<Job, ElementSignal>();
  return () => {
    const job = runningJob;
    const found = (job && signals.get(job)) ?? signal(undefined);
    if (job) signals.set(job, found);
    return found;
  };
}

class Reference extends OwnedDirective {
  #target: ElementSignal | undefined;
  #element: Element | undefined;

  render(_target: ElementSignal): void {}

  override update({ element }: ElementPart, [target]: [ElementSignal]): void {
    if (target === this.#target) return;
    this.#target = target;
    this.#element = element;
    if (this.isConnected) this.reconnected();
  }

  override disconnected(): void {
    // Another branch's element may have taken the name.
    if (this.#target!.peek() === this.#element) this.#target!.value = undefined;
  }

  override reconnected(): void {
    this.#target!.value = this.#element;
  }
}

/** Keeps the element of a `#name` in a signal, for as long as it is in the view. */
export const reference: (target: ElementSignal) => DirectiveResult = directive(Reference);
