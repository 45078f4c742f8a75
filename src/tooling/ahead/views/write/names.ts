import { pipes } from "../../../../services/pipes/pipes.ts";
import { GLOBALS, LOOP_LOCAL } from "../../../../view/syntax/meanings.ts";
import type { Expression } from "../../../../view/syntax/tree.ts";
import { memberOf, quoted } from "./code.ts";
import type { Scope } from "./scope.ts";
import { HOST, OPTIONS, SELF, type Unit } from "./unit.ts";

/** A name is a local, else the instance's, else a pipe, else a listed global. */
export function writeName({ name }: Expression, scope: Scope): string {
  const local = scope.find(name);
  if (local) return local.code;
  const member = memberOf(SELF, name);
  const plain = LOOP_LOCAL.test(name) ? scope.find(name.slice(1)) : undefined;
  const other = plain?.code ?? sharedValue(name, scope.unit);
  return other ? `(${quoted(name)} in ${SELF} ? ${member} : ${other})` : member;
}

/** Writes the name after a `|>`. */
export function writePipeName(node: Expression, scope: Scope): string {
  const { unit } = scope;
  const read = writeName(node, scope);
  const shared = sharedValue(node.name, unit);
  if (!isBuiltIn(node.name) && !Object.hasOwn(GLOBALS, node.name) && !scope.find(node.name)) {
    const fail = unit.failAt(node);
    const check = unit.call("requirePipe", SELF, HOST, quoted(node.name), fail);
    unit.checks.push(shared ? `if (!${shared}) ${check};` : `${check};`);
  }
  return shared ? unit.call("pipeOf", read, shared) : read;
}

function isBuiltIn(name: string): boolean {
  return Object.hasOwn(pipes, name);
}

function ownPipe(name: string, unit: Unit): string | undefined {
  if (!unit.options.mayHavePipe(name)) return;
  return unit.call("ownEntry", unit.constant("pipes", `{ ...${OPTIONS}.pipes }`), quoted(name));
}

/** The variable for the pipe or the global of this name, if there may be one. */
function sharedValue(name: string, unit: Unit): string | undefined {
  const candidates = [
    ownPipe(name, unit),
    isBuiltIn(name) &&
    (name === "async" ? unit.helper("asyncPipe") : memberOf(unit.helper("pipes"), name)),
    // The script may have a `Date` of its own.
    Object.hasOwn(GLOBALS, name) && memberOf("globalThis", name),
  ].filter(Boolean);
  return candidates.length ? unit.constant(name, candidates.join(" ?? ")) : undefined;
}
