import { streamItems } from "../directives/stream_items.ts";
import { type Callback, createLoop, type Loop } from "../runtime/loop.ts";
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
  const countOf = (frame: Frame): number => loopOf(frame.parent!).count!;

  function rowScope(): [Scope, (names: string[]) => boolean] {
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
    return [scope, (names) => names.some((name) => own[name].isUsed)];
  }

  function callback(get: Getter, uses: typeof rowUses): Getter<Callback> {
    return uses(OF_INDEX)
      ? (frame) => (item, index) => get(childFrame(frame, item, index))
      : (frame) => (item) => get(childFrame(frame, item));
  }

  const [scope, rowUses] = rowScope();
  const [keyScope, keyUses] = rowScope();
  const body = compileRow(scope);
  const members = [...scope.members];
  const rowFor = callback(body, rowUses);
  const track = trackOf(node);
  const keyFor = track && callback(compile(track, keyScope), keyUses);
  const isCounted = rowUses(OF_COUNT) || keyUses(OF_COUNT);
  const loopOf: Getter<Loop> = outer.once((frame) =>
    createLoop(
      frame.instance,
      members,
      isCounted,
      keyFor?.(frame),
      () => rowFor(frame),
      empty && (() => empty(frame)),
    )
  );

  // Given the signal itself, `each` follows it with no render of the component.
  const isDirect = node.over === "items" && !isCounted && !empty;
  const get = (isDirect ? compileRaw : compile)(node.items, outer);
  if (node.over === "items") return (frame) => loopOf(frame).show(get(frame));
  if (node.over === "keys") return (frame) => loopOf(frame).show(Object.keys(get(frame) ?? {}));
  return (frame) => streamItems(get(frame), loopOf(frame).show);
}
