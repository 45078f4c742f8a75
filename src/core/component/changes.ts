import { onFieldChange, peek } from "../reactivity/live_field.ts";
import type { Job } from "../reactivity/scheduler.ts";

type Values = Map<string, unknown>;

/**
 * Notes which of a component's props and state change, for the hooks that are told so. It hears of
 * each write, since comparing before each render would call the getters of props that nobody has read.
 */
export class ChangeLog {
  #instance: object;
  /** The former value of each field that was written since the last render began. */
  #pending: Values = new Map();
  /** The same for the renders that `updated` has not been told of, such as one that failed. */
  #rendered: Values = new Map();

  constructor(component: Job, instance: object, names: string[]) {
    this.#instance = instance;
    for (const name of names) {
      onFieldChange(instance, name, (previous) => {
        if (!this.#pending.has(name)) this.#pending.set(name, previous);
        component.schedule();
      });
    }
  }

  /** What the next render changes. A field that has its old value again is left out. */
  pending(): Values {
    return new Map(
      [...this.#pending].filter(([name, old]) => !Object.is(old, peek(this.#instance, name))),
    );
  }

  /** A render begins, so what is written from now on belongs to the next. */
  beginRender(): void {
    this.#rendered = new Map([...this.pending(), ...this.#rendered]);
    this.#pending.clear();
  }

  takeRendered(): Values {
    const rendered = this.#rendered;
    this.#rendered = new Map();
    return rendered;
  }
}
