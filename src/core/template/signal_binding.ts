import type { ReadonlySignal } from "@preact/signals-core";
import { noChange } from "lit-html";
import { directive, type DirectiveResult } from "lit-html/async-directive.js";
import { getDirectiveClass } from "lit-html/directive-helpers.js";
import { Task } from "../reactivity/scheduler.ts";
import { outlastChildren } from "./direct/ending.ts";
import { OwnedDirective } from "./owner.ts";

export class SignalBinding extends OwnedDirective {
  #source!: ReadonlySignal<unknown>;
  #job = new Task(() => this.setValue(this.#read()), this.owner);

  render(source: ReadonlySignal<unknown>): unknown {
    return source.peek();
  }

  override update(_part: unknown, [source]: [ReadonlySignal<unknown>]): unknown {
    this.#source = source;
    return this.#read();
  }

  override disconnected(): void {
    this.#job.stop();
  }

  override reconnected(): void {
    this.#job.schedule();
  }

  #read(): unknown {
    let value: unknown = noChange;
    this.#job.track(() => value = this.#source.value);
    if (!this.isConnected) this.#job.stop();
    // Between tags the constructor has seen to this. Inside a tag a signal rarely holds a directive.
    if (getDirectiveClass(value)) outlastChildren(this);
    return value;
  }
}

/** Writes a signal's value to one binding, now and after each change, without a render. */
export const followSignal: (source: ReadonlySignal<unknown>) => DirectiveResult =
  /* @__PURE__ */ directive(SignalBinding);
