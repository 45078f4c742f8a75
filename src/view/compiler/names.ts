import { pipeOf } from "../runtime/names.ts";
import { ownEntry } from "../runtime/own_entry.ts";
import { GLOBALS, LOOP_LOCAL } from "../syntax/meanings.ts";
import type { Expression } from "../syntax/tree.ts";
import type { Getter, Local, Scope } from "./scope.ts";

/** The local that a name stands for, if any. */
export function findLocal(node: Expression, scope: Scope): Local | undefined {
  const { name } = node;
  const local = scope.find(name);
  if (local?.implicit !== name) return local;
  if (scope.declares(name)) {
    scope.fail(
      node,
      `the loop's own ${name} hides another ${name}; rename that, or write $${name}`,
    );
  }
  const { implicit } = scope.unit.uses;
  if (!implicit.has(name)) implicit.set(name, node);
  return local;
}

/** A name is a local, else the instance's, else a pipe, else a listed global. */
export function compileName(node: Expression, scope: Scope): Getter {
  const { name } = node;
  const local = findLocal(node, scope);
  if (local) return local.read;
  const plain = LOOP_LOCAL.test(name) && scope.find(name.slice(1));
  if (plain) return (frame) => name in frame.instance ? frame.instance[name] : plain.read(frame);
  const shared = ownEntry(scope.unit.pipes, name) ?? ownEntry(GLOBALS, name);
  if (shared !== undefined) return ({ instance }) => name in instance ? instance[name] : shared;
  if (name !== "undefined") scope.unit.uses.members.add(name);
  return (frame) => frame.instance[name];
}

/** Compiles the name after a `|>`. */
export function compilePipeName(node: Expression, scope: Scope): Getter {
  const read = compileName(node, scope);
  const shared = ownEntry(scope.unit.pipes, node.name) ?? ownEntry(GLOBALS, node.name);
  if (!shared && !scope.find(node.name)) scope.unit.instancePipes.push(node);
  return (frame) => pipeOf(read(frame), shared);
}
