import { currentJob, type Job } from "../../core/reactivity/scheduler.ts";
import { each } from "../../core/template/each/each.ts";
import { itemsOf } from "../../core/template/each/keyed_list.ts";
import { streamItems } from "../directives/stream_items.ts";
import type { LoopNode } from "../syntax/tree.ts";
import { compile, compileRaw } from "./expression.ts";
import { childFrame, type Frame, type Getter, type Local, type Scope } from "./scope.ts";

type Callback = (item: unknown, index: number) => unknown;

/** What a loop keeps between renders, since `each` renders every row again for a new function. */
interface Memory {
  count?: number;
  /** The values of the plain fields that a row names. */
  fields?: unknown[];
  key?: Callback;
  row?: Callback;
}

/** Compiles a loop to `each`. Only a loop that reads its index or its count pays for them. */
export function compileLoop(
  node: LoopNode,
  outer: Scope,
  compileRow: (scope: Scope) => Getter,
  empty: Getter | undefined,
): Getter {
  const memoryOf = outer.once<Memory>(() => ({}));
  const countOf = (frame: Frame): number => memoryOf(frame.parent!).count!;

  function rowScope(): [Scope, (...names: string[]) => boolean] {
    const own: Record<string, Local> = {
      index: { read: (frame) => frame.index },
      count: { read: countOf },
      first: { read: (frame) => frame.index === 0 },
      last: { read: (frame) => frame.index === countOf(frame) - 1 },
      even: { read: (frame) => frame.index % 2 === 0 },
      odd: { read: (frame) => frame.index % 2 === 1 },
    };
    const scope = outer.child();
    for (const name in own) scope.locals.set(name, own[name]);
    for (const [alias, name] of node.aliases) scope.locals.set(alias, own[name]);
    scope.locals.set(node.name, { read: (frame) => frame.value });
    return [scope, (...names) => names.some((name) => own[name].isUsed)];
  }

  /** `each` tells from a function's length whether it depends on the index. */
  function callback(get: Getter, uses: typeof rowUses): Getter<Callback> {
    return uses("index", "first", "last", "even", "odd")
      ? (frame) => (item, index) => get(childFrame(frame, item, index))
      : (frame) => (item) => get(childFrame(frame, item));
  }

  const [scope, rowUses] = rowScope();
  const [keyScope, keyUses] = rowScope();
  const body = compileRow(scope);
  const members = [...scope.members];
  const cells = [...scope.locals.values()].flatMap((local) => local.cell ?? []);
  const rowFor = callback(cells.length ? keepingCells(body, cells) : body, rowUses);
  const track = node.track ?? (node.over === "keys" && { type: "Identifier", name: node.name });
  const keyFor = track ? callback(compile(track, keyScope), keyUses) : () => byIndex;
  const isCounted = rowUses("count", "last") || keyUses("count", "last");

  function show(frame: Frame, items: unknown): unknown {
    const memory = memoryOf(frame);
    // No one hears of a write to a plain field, and a row must not lag behind the rest of the view.
    const fields = members.map((name) =>
      Object.getOwnPropertyDescriptor(frame.instance, name)?.value
    );
    if (fields.some((value, at) => !Object.is(value, memory.fields?.[at]))) memory.row = undefined;
    memory.fields = fields;
    const list = (isCounted || empty) && itemsOf(items as unknown[]);
    if (list) {
      if (empty && !list.length) return empty(frame);
      if (isCounted && list.length !== memory.count) memory.row = undefined;
      memory.count = list.length;
    }
    return each(
      list || items as unknown[],
      memory.key ??= keyFor(frame),
      memory.row ??= rowFor(frame),
    );
  }

  // Given the signal itself, `each` follows it with no render of the component.
  const isDirect = node.over === "items" && !isCounted && !empty;
  const get = (isDirect ? compileRaw : compile)(node.items, outer);
  if (node.over === "items") return (frame) => show(frame, get(frame));
  if (node.over === "keys") return (frame) => show(frame, Object.keys(get(frame) ?? {}));
  return (frame) => streamItems(get(frame), (items) => show(frame, items));
}

function byIndex(_item: unknown, index: number): number {
  return index;
}

/** A row gets a new frame with each render, but its `#name`s have to last as its elements do. */
function keepingCells(body: Getter, cells: Getter[]): Getter {
  const keptByRow = new WeakMap<Job, unknown[]>();
  return (frame) => {
    const row = currentJob();
    if (row) {
      if (!keptByRow.has(row)) {
        for (const cell of cells) cell(frame);
        keptByRow.set(row, frame.kept!);
      }
      // A copy, since all else that a frame keeps belongs to one render of the row.
      frame.kept = keptByRow.get(row)!.slice();
    }
    return body(frame);
  };
}
