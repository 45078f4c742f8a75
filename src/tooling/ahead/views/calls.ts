import { calleeOf, type Import } from "../../compiler/imports.ts";
import type { Module } from "../../compiler/module.ts";
import { type Node, walk } from "../../compiler/syntax.ts";
import { isShadowed } from "./constants.ts";

/** With or without `jsr:` or `npm:` and a version. */
export const VIEW_ENTRY: RegExp = /@mortise\/core(@[^/"']+)?\/view\b(?!\/)/;

/** The calls of Mortise's `view` in a module, and the import that they go through. */
export function viewCalls(module: Module): { calls: Node[]; entry: Import } | undefined {
  const { imports, program } = module;
  const entry = [...imports.values()].find(({ from }) => VIEW_ENTRY.test(from));
  if (!entry) return;
  const calls: Node[] = [];
  walk(program, (node) => {
    if (node.type !== "CallExpression" || node.callee.computed) return;
    const name = node.callee.object ?? node.callee;
    const isView = imports.get(name.name)?.from === entry.from &&
      calleeOf(node, imports) === "view";
    if (isView && !isShadowed(name, module)) calls.push(node);
  });
  return { calls, entry };
}
