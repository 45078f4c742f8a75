import { OF_COUNT, OF_INDEX, trackOf } from "../../../../view/syntax/meanings.ts";
import type { LoopNode } from "../../../../view/syntax/tree.ts";
import { arrow } from "./code.ts";
import { write, writeRaw } from "./expression.ts";
import type { Local, Scope } from "./scope.ts";

/** Writes a loop for `each`. `empty` is the code of a function. */
export function writeLoop(
  node: LoopNode,
  outer: Scope,
  writeRow: (scope: Scope) => string,
  empty: string | undefined,
): string {
  const { unit } = outer;
  const count = unit.variable("count");
  let isCounted = false;

  /** The function that `each` calls for an item. It takes the index only if it depends on that. */
  function callback(writeResult: (scope: Scope) => string): string {
    const scope = outer.child();
    const index = unit.variable("index");
    const own: Record<string, Local> = {
      index: { code: index },
      count: { code: count },
      first: { code: `(${index} === 0)` },
      last: { code: `(${index} === ${count} - 1)` },
      even: { code: `(${index} % 2 === 0)` },
      odd: { code: `(${index} % 2 === 1)` },
    };
    for (const name in own) scope.locals.set(name, own[name]);
    for (const [alias, name] of node.aliases) scope.locals.set(alias, own[name]);
    const parameters = [scope.declare(node.name)];
    return scope.function(parameters, () => {
      const result = writeResult(scope);
      if (OF_INDEX.some((name) => own[name].isUsed)) parameters.push(index);
      isCounted ||= OF_COUNT.some((name) => own[name].isUsed);
      return result;
    });
  }

  const row = callback(writeRow);
  const track = trackOf(node);
  const callbacks = track ? [callback((scope) => write(track, scope)), row] : [row];
  const callbacksFor = arrow([count], [], `[${callbacks.join(", ")}]`);
  const loop = unit.call("loop", `${isCounted}`, callbacksFor, ...empty ? [empty] : []);

  // Given the signal itself, `each` follows it with no render of the component.
  const isDirect = node.over === "items" && !isCounted && !empty;
  const items = (isDirect ? writeRaw : write)(node.items, outer);
  if (node.over === "stream") return unit.call("streamItems", items, loop);
  return `${loop}(${node.over === "keys" ? `globalThis.Object.keys(${items} ?? {})` : items})`;
}
