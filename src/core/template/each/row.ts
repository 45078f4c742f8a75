import { Job } from "../../reactivity/scheduler.ts";
import { unwrapSignal } from "../html.ts";
import type { RowRegion } from "./row_region.ts";

/** What a row needs of its list. */
interface List extends Job {
  viewOf(row: Row): unknown;
}

/** The job that keeps one item's nodes up to date. */
export class Row extends Job {
  declare owner: List;
  item: unknown = undefined;

  constructor(readonly key: unknown, readonly region: RowRegion) {
    super();
  }

  run(): void {
    this.track(this.#show);
    this.isForced = false;
  }

  #show(): void {
    this.region.show(unwrapSignal(this.owner.viewOf(this)));
  }
}
