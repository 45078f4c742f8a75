import type { ReadonlySignal } from "@preact/signals-core";
import { noChange, type Part } from "lit-html";
import { getDirectiveClass, isPrimitive } from "lit-html/directive-helpers.js";
import { Job, runningJob } from "../../reactivity/scheduler.ts";
import type { ViewOptions } from "../owner.ts";
import { SignalBinding } from "../signal_binding.ts";
import { setPartValue } from "./lit_internals.ts";

export interface Connectable {
  setConnected(isConnected: boolean): void;
}

/** One binding in one copy of a template. It writes to the DOM itself, until it needs a part. */
export abstract class Binding {
  /** What is in the DOM, unless a part has written since. */
  shown: unknown;
  isConnected: boolean;
  /** Made for the first value that only lit-html knows how to show, such as a directive. */
  part: Part | undefined = undefined;
  #follower: Follower | undefined;

  constructor(shown: unknown, isConnected: boolean) {
    this.shown = shown;
    this.isConnected = isConnected;
  }

  abstract readonly options: ViewOptions;
  /** What tells the part's directives whether they are in the page. */
  protected abstract readonly root: Connectable | undefined;
  /** Shows a value that is no directive. */
  protected abstract commit(value: unknown): void;
  protected abstract createPart(): Part;

  set(value: unknown): void {
    const Directive = !isPrimitive(value) && getDirectiveClass(value);
    if (!Directive && !this.part && !this.#follower) return this.commit(value);
    if (Directive === SignalBinding) {
      const follower = this.#follower ??= new Follower(this);
      [follower.source] = (value as { values: ReadonlySignal[] }).values;
      return follower.run();
    }
    this.#follower?.stop();
    this.#follower = undefined;
    this.put(value);
  }

  /** Like {@linkcode set}, and goes on following a signal. */
  put(value: unknown): void {
    if (this.part || getDirectiveClass(value)) this.handOver(value);
    else this.commit(value);
  }

  /** Pauses or resumes signals and directives, here and below. */
  setConnected(isConnected: boolean): void {
    this.isConnected = isConnected;
    if (isConnected) this.#follower?.schedule();
    else this.#follower?.stop();
    this.root?.setConnected(isConnected);
  }

  /** From now on, every value goes to lit-html's part. */
  handOver(value: unknown, index?: number): void {
    if (!this.part) {
      this.part = this.createPart();
      this.root!.setConnected(this.isConnected);
    }
    setPartValue(this.part, value, index);
  }
}

/** Writes a signal's value to one binding, now and after each change. */
class Follower extends Job {
  source!: ReadonlySignal;
  #binding: Binding;
  #value: unknown;

  constructor(binding: Binding) {
    super(runningJob ?? binding.options.component);
    this.#binding = binding;
  }

  run(): void {
    // It stays so if a computed throws.
    this.#value = noChange;
    this.track(this.#read);
    if (!this.#binding.isConnected) this.stop();
    this.#binding.put(this.#value);
  }

  #read(): void {
    this.#value = this.source.value;
  }
}
