import { each } from "../../core/template/each/each.ts";
import { itemsOf } from "../../core/template/each/keyed_list.ts";

/** `each` tells from its length whether it depends on the index. */
export type Callback = (item: unknown, index: number) => unknown;

/** A loop of a view, which lasts from one render to the next. */
export interface Loop {
  /** How many items it has, if it counts them. */
  count?: number;
  /** Gives what stands in the loop's place. */
  show(items: unknown): unknown;
}

/**
 * Makes a loop. `members` are the names that its row looks for on the instance. `makeRow` has to
 * give a new function at each call, since that is how `each` is told to render every row again.
 */
export function createLoop(
  instance: object,
  members: string[],
  isCounted: boolean,
  key: Callback | undefined,
  makeRow: () => Callback,
  empty?: () => unknown,
): Loop {
  let row: Callback | undefined;
  let lastFields: unknown[] | undefined;
  const loop: Loop = {
    show(items) {
      // No one hears of a write to a plain field, and a row must not lag behind the rest of the view.
      const fields = members.map((name) => Object.getOwnPropertyDescriptor(instance, name)?.value);
      if (fields.some((value, at) => !Object.is(value, lastFields?.[at]))) row = undefined;
      lastFields = fields;
      const list = (isCounted || empty) && itemsOf(items as unknown[]);
      if (list) {
        if (empty && !list.length) return empty();
        if (isCounted && list.length !== loop.count) row = undefined;
        loop.count = list.length;
      }
      return each(list || items as unknown[], key ?? byIndex, row ??= makeRow());
    },
  };
  return loop;
}

function byIndex(_item: unknown, index: number): number {
  return index;
}
