import { each } from "../../core/template/each/each.ts";
import { itemsOf } from "../../core/template/each/keyed_list.ts";

/** `each` tells from the number of its parameters whether it depends on the index. */
export type RowCallback = (item: unknown, index: number) => unknown;

/** What `each` takes after the items. */
export type RowCallbacks = [row: RowCallback] | [key: RowCallback, row: RowCallback];

/**
 * Makes a loop for one render of a view, and gives what shows its items.
 *
 * No one hears of a write to a plain field, and a row must not lag behind the rest of the view. So
 * each render makes a new row function, which is how `each` is told to render every row again.
 */
export function loop(
  isCounted: boolean,
  callbacksFor: (count: number) => RowCallbacks,
  empty?: () => unknown,
): (items: unknown) => unknown {
  let callbacks: RowCallbacks | undefined;
  // A stream calls this again for each item that arrives.
  return (items) => {
    const list = isCounted || empty ? itemsOf(items as unknown[]) : undefined;
    if (empty && list?.length === 0) return empty();
    if (isCounted || !callbacks) callbacks = callbacksFor(list?.length ?? 0);
    return each(list ?? items as unknown[], ...callbacks as [RowCallback]);
  };
}
