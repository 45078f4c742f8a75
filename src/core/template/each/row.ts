import type { ChildPart } from "lit-html";
import { setChildPartValue } from "lit-html/directive-helpers.js";
import { Job } from "../../reactivity/scheduler.ts";
import { unwrapSignal } from "../html.ts";

/** What a row needs of its list. */
interface List extends Job {
  viewOf(row: Row): unknown;
}

/** One item's nodes, and the job that keeps them up to date. */
export class Row extends Job {
  declare owner: List;
  part: ChildPart | undefined;
  item: unknown;
  /** Where it was when the list last looked. */
  index = 0;

  constructor(readonly key: unknown) {
    super();
  }

  run(): void {
    this.track(this.#show);
    this.isForced = false;
  }

  #show(): void {
    setChildPartValue(this.part!, unwrapSignal(this.owner.viewOf(this)));
  }
}
