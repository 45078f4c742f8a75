import type { Expression } from "../syntax/tree.ts";
import { type Getter, ownEntry, type Scope } from "./scope.ts";

const GLOBALS: Record<string, unknown> = {
  Array,
  Boolean,
  Date,
  Infinity,
  JSON,
  Math,
  NaN,
  Number,
  Object,
  String,
  encodeURIComponent,
};

/** A name is a local, else the instance's, else a pipe, else a listed global. */
export function compileName({ name }: Expression, scope: Scope): Getter {
  const local = scope.find(name);
  if (local) return local.read;
  for (let at: Scope | undefined = scope; at; at = at.parent) at.members.add(name);
  // Angular's spelling of a loop's local. A field may be called `$count` too, and comes first.
  const plain = /^\$(index|count|first|last|even|odd)$/.test(name) && scope.find(name.slice(1));
  if (plain) return (frame) => name in frame.instance ? frame.instance[name] : plain.read(frame);
  const shared = ownEntry(scope.unit.pipes, name) ?? ownEntry(GLOBALS, name);
  if (shared === undefined) return (frame) => frame.instance[name];
  return ({ instance }) => name in instance ? instance[name] : shared;
}

/** After `|>` only a function counts, so that a field called `date` does not hide the pipe. */
export function compilePipeName(node: Expression, scope: Scope): Getter {
  const read = compileName(node, scope);
  const shared = ownEntry(scope.unit.pipes, node.name) ?? ownEntry(GLOBALS, node.name);
  if (!shared && !scope.find(node.name)) scope.unit.instancePipes.push(node);
  return (frame) => {
    const found = read(frame);
    return typeof found === "function" ? found : shared ?? found;
  };
}
