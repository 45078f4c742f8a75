import type { Expression } from "../syntax/tree.ts";
import { BINARY } from "./operators.ts";
import { type Getter, ownEntry, type Scope } from "./scope.ts";

function pathOf({ name, object, property, computed }: Expression): string {
  return name ?? (object && !computed ? `${pathOf(object)}.${property.name}` : "…");
}

function isNoNumber(value: unknown): boolean {
  return typeof value === "string" ? isNaN(+value) : Object(value) === value;
}

/**
 * Compiles `a | b`, which Angular reads as a pipe. Only the values tell which was meant, since a
 * field may be called `number`, and a method may be a pipe.
 */
export function compileOr(node: Expression, left: Getter, right: Getter, scope: Scope): Getter {
  const name = pathOf(node.right);
  const isPipe = ownEntry(scope.unit.pipes, name);
  return (frame) => {
    const [a, b] = [left(frame), right(frame)];
    // In `date | date` a field hides the pipe, and in `"key" | translate` there is no pipe yet.
    const isMistake = typeof b === "function" ||
      (isPipe
        ? isNoNumber(a) || isNoNumber(b) || node.left.name === name
        : node.right.name && b === undefined && isNoNumber(a));
    if (isMistake) {
      scope.unit.source.warn(node.right.at, `| is a bitwise or; for a pipe, write |> ${name}`);
    }
    return BINARY["|"](a, b);
  };
}
