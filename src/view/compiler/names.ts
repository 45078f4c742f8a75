import { pipeOf } from "../runtime/names.ts";
import { ownEntry } from "../runtime/own_entry.ts";
import { GLOBALS, LOOP_LOCAL } from "../syntax/meanings.ts";
import type { Expression } from "../syntax/tree.ts";
import type { Getter, Scope } from "./scope.ts";

/** A name is a local, else the instance's, else a pipe, else a listed global. */
export function compileName({ name }: Expression, scope: Scope): Getter {
  const local = scope.find(name);
  if (local) return local.read;
  for (let at: Scope | undefined = scope; at; at = at.parent) at.members.add(name);
  const plain = LOOP_LOCAL.test(name) && scope.find(name.slice(1));
  if (plain) return (frame) => name in frame.instance ? frame.instance[name] : plain.read(frame);
  const shared = ownEntry(scope.unit.pipes, name) ?? ownEntry(GLOBALS, name);
  if (shared === undefined) return (frame) => frame.instance[name];
  return ({ instance }) => name in instance ? instance[name] : shared;
}

/** Compiles the name after a `|>`. */
export function compilePipeName(node: Expression, scope: Scope): Getter {
  const read = compileName(node, scope);
  const shared = ownEntry(scope.unit.pipes, node.name) ?? ownEntry(GLOBALS, node.name);
  if (!shared && !scope.find(node.name)) scope.unit.instancePipes.push(node);
  return (frame) => pipeOf(read(frame), shared);
}
