import { calleeOf, type Import } from "../../compiler/imports.ts";
import type { Module } from "../../compiler/module.ts";
import { type Node, walk } from "../../compiler/syntax.ts";
import { Constants } from "./constants.ts";

/** With or without `jsr:` or `npm:` and a version. */
export const VIEW_ENTRY: RegExp = /@mortise\/core(@[^/"']+)?\/view\b(?!\/)/;

/** The calls of Mortise's `view` in a module. */
export interface ViewCalls {
  calls: Node[];
  /** The import that they go through. */
  entry: Import;
  constants: Constants;
}

export function viewCalls(module: Module): ViewCalls | undefined {
  const { imports, program } = module;
  const entry = [...imports.values()].find(({ from }) => VIEW_ENTRY.test(from));
  if (!entry) return;
  const constants = new Constants(module);
  const calls: Node[] = [];
  walk(program, (node) => {
    if (node.type !== "CallExpression" || node.callee.computed) return;
    const name = node.callee.object ?? node.callee;
    const isView = imports.get(name.name)?.from === entry.from &&
      calleeOf(node, imports) === "view";
    if (isView && constants.isImport(name)) calls.push(node);
  });
  return { calls, entry, constants };
}
