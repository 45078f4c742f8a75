import { streamItems } from "../directives/stream_items.ts";
import { type Callback, type Callbacks, loop } from "../runtime/loop.ts";
import { OF_COUNT, OF_INDEX, trackOf } from "../syntax/meanings.ts";
import type { LoopNode } from "../syntax/tree.ts";
import { compile, compileRaw } from "./expression.ts";
import { childFrame, type Frame, type Getter, type Local, type Scope } from "./scope.ts";

/** Compiles a loop to `each`. Only a loop that reads its index or its count pays for them. */
export function compileLoop(
  node: LoopNode,
  outer: Scope,
  compileRow: (scope: Scope) => Getter,
  empty: Getter | undefined,
): Getter {
  let isCounted = false;

  /** Gives what makes the function that `each` calls for an item. */
  function callback(
    compileResult: (scope: Scope) => Getter,
  ): (frame: Frame, count: number) => Callback {
    const own: Record<string, Local> = {
      index: { read: (frame) => frame.index },
      count: { read: (frame) => frame.count },
      first: { read: (frame) => frame.index === 0 },
      last: { read: (frame) => frame.index === frame.count - 1 },
      even: { read: (frame) => frame.index % 2 === 0 },
      odd: { read: (frame) => frame.index % 2 === 1 },
    };
    const scope = outer.child();
    for (const name in own) scope.locals.set(name, Object.assign(own[name], { implicit: name }));
    for (const [alias, name] of node.aliases) {
      scope.locals.set(alias, own[name]);
      if (alias === name) own[name].implicit = undefined;
    }
    scope.locals.set(node.name, { read: (frame) => frame.value });
    const get = compileResult(scope);
    isCounted ||= OF_COUNT.some((name) => own[name].isUsed);
    return OF_INDEX.some((name) => own[name].isUsed)
      ? (frame, count) => (item, index) => get(childFrame(frame, item, index, count))
      : (frame, count) => (item) => get(childFrame(frame, item, 0, count));
  }

  const rowFor = callback(compileRow);
  const track = trackOf(node);
  const makers = track ? [callback((scope) => compile(track, scope)), rowFor] : [rowFor];
  const loopOf = (frame: Frame): (items: unknown) => unknown =>
    loop(
      isCounted,
      (count) => makers.map((make) => make(frame, count)) as Callbacks,
      empty && (() => empty(frame)),
    );

  // Given the signal itself, `each` follows it with no render of the component.
  const isDirect = node.over === "items" && !isCounted && !empty;
  const get = (isDirect ? compileRaw : compile)(node.items, outer);
  if (node.over === "items") return (frame) => loopOf(frame)(get(frame));
  if (node.over === "keys") return (frame) => loopOf(frame)(Object.keys(get(frame) ?? {}));
  return (frame) => streamItems(get(frame), loopOf(frame));
}
