// What a name in a script stands for, where that is certain. A doubt costs only the run-time path.
import type { Module } from "../../compiler/module.ts";
import { bare, childrenOf, type Node, walk } from "../../compiler/syntax.ts";

/** What a `const` at the top of a module is given. */
export interface Constant {
  value: Node;
  isExported: boolean;
}

export function constantOf(identifier: Node, module: Module): Constant | undefined {
  if (identifier.type !== "Identifier" || isShadowed(identifier, module)) return;
  for (const statement of module.program.body) {
    const { kind, declarations = [] } = statement.declaration ?? statement;
    const init = declarations.find(({ id }: Node) => id.name === identifier.name)?.init;
    if (init && kind === "const") return { value: bare(init), isExported: !!statement.declaration };
  }
}

/** Whether something nearer than the top of the module may declare this name. */
export function isShadowed({ name, start }: Node, { program }: Module): boolean {
  const isAround = (node: Node): boolean => node.start <= start && start < node.end;
  const statement = program.body.find(isAround);
  const top = statement.declaration ?? statement;
  const ofModule = new Set([top, ...top.declarations ?? []]);
  let isFound = false;
  walk(statement, (node) => {
    // What a function declares stays inside it, but for its own name.
    const isClosed = !!node.params && !isAround(node);
    const patterns = [
      !ofModule.has(node) && node.id,
      node.param,
      ...isClosed ? [] : node.params ?? [],
    ];
    isFound ||= patterns.some((pattern) => pattern && spells(pattern, name));
    return !isClosed && !isFound;
  });
  return isFound;
}

function spells(pattern: Node, name: string): boolean {
  return pattern.name === name || childrenOf(pattern).some((child) => spells(child, name));
}
