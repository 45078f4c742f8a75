import { Job, runAs } from "../../reactivity/scheduler.ts";
import { unwrapSignal } from "../html.ts";
import { type Holder, RowRegion } from "./row_region.ts";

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

let specimen: Row | undefined;

/**
 * V8 forgets a class's shape once its last object is collected, and with it the code that was
 * optimised for it. So one row that holds nothing stays, or a list would fill slowly after a clear.
 */
export function keepRowShapes(): void {
  specimen ??= runAs(undefined, () => new Row(0, new RowRegion({ part: {} } as Holder)));
}
