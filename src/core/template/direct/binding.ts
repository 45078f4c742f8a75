import type { ReadonlySignal } from "@preact/signals-core";
import { noChange, type Part } from "lit-html";
import { getDirectiveClass, isPrimitive } from "lit-html/directive-helpers.js";
import { Job, runningJob } from "../../reactivity/scheduler.ts";
import type { PartOptions } from "../owner.ts";
import { SignalBinding } from "../signal_binding.ts";
import { setPartValue } from "./lit_internals.ts";

export interface Connectable {
  setConnected(isConnected: boolean): void;
}

/** One binding in one copy of a template. It writes to the DOM itself, until it needs a part. */
export abstract class DirectBinding {
  /** Made for the first value that only lit-html knows how to show, such as a directive. */
  part: Part | undefined = undefined;
  #signalJob: SignalJob | undefined;

  constructor(readonly options: PartOptions, public isConnected: boolean) {}

  /** The root above `part`, which tells its directives whether they are in the page. */
  protected abstract readonly root: Connectable | undefined;
  /** Shows a value that is not a directive. */
  protected abstract commit(value: unknown): void;
  protected abstract createPart(): Part;

  set(value: unknown): void {
    const Directive = !isPrimitive(value) && getDirectiveClass(value);
    if (!Directive && !this.part && !this.#signalJob) return this.commit(value);
    // `html` wraps a signal in this directive. Following the signal here saves a part.
    if (Directive === SignalBinding) {
      const job = this.#signalJob ??= new SignalJob(this);
      [job.source] = (value as { values: ReadonlySignal[] }).values;
      return job.run();
    }
    this.#signalJob?.stop();
    this.#signalJob = undefined;
    this.write(value);
  }

  /** Shows a value. Unlike {@linkcode set}, it does not stop following a signal. */
  write(value: unknown): void {
    if (this.part || getDirectiveClass(value)) this.setViaPart(value);
    else this.commit(value);
  }

  /** Pauses or resumes signals and directives, here and below. */
  setConnected(isConnected: boolean): void {
    this.isConnected = isConnected;
    if (isConnected) this.#signalJob?.schedule();
    else this.#signalJob?.stop();
    this.root?.setConnected(isConnected);
  }

  /** Gives the value to lit-html's part, which is made if need be, and gets all later values too. */
  setViaPart(value: unknown, index?: number): void {
    if (!this.part) {
      this.part = this.createPart();
      this.root!.setConnected(this.isConnected);
    }
    setPartValue(this.part, value, index);
  }
}

/** Writes a signal's value to one binding, now and after each change. */
class SignalJob extends Job {
  source!: ReadonlySignal;
  #binding: DirectBinding;
  #value: unknown;

  constructor(binding: DirectBinding) {
    super(runningJob ?? binding.options.component);
    this.#binding = binding;
  }

  run(): void {
    // If a computed throws, the binding keeps what it shows.
    this.#value = noChange;
    this.track(this.#read);
    if (!this.#binding.isConnected) this.stop();
    this.#binding.write(this.#value);
  }

  #read(): void {
    this.#value = this.source.value;
  }
}
