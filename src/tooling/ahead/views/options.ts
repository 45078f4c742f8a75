import { camelCase } from "../../../core/template/names.ts";
import type { Module } from "../../compiler/module.ts";
import { bare, keyOf, type Node, walk } from "../../compiler/syntax.ts";
import { constantOf } from "./constants.ts";
import type { Options } from "./write/unit.ts";

/**
 * Reads the second argument of `view`. Directives change what markup means, so there is no result
 * unless their names are certain. `calls` are all the module's calls of `view`.
 */
export function optionsOf(
  given: Node | undefined,
  module: Module,
  calls: Node[],
): Options | undefined {
  /** The entries of an object literal, or of a `const` one that nothing can add to. */
  function entriesOf(wrapped: Node | undefined): Map<string, Node> | undefined {
    if (!wrapped) return new Map();
    const node = bare(wrapped);
    const constant = constantOf(node, module);
    if (constant && (constant.isExported || !isOnlyForViews(node.name, module, calls))) return;
    const { type, properties } = constant?.value ?? node;
    if (type !== "ObjectExpression") return;
    const entries = new Map<string | undefined, Node>(
      // A method or a getter stands for itself, and so for nothing that can be read.
      properties.map((entry: Node) => [keyOf(entry), entry.value ?? entry]),
    );
    const isPlain = !entries.has(undefined) && !entries.has("__proto__");
    return isPlain ? entries as Map<string, Node> : undefined;
  }

  const options = entriesOf(given);
  const directives = options && entriesOf(options.get("directives"));
  if (!directives) return;
  const pipes = entriesOf(options.get("pipes"));
  return {
    directives: Object.fromEntries([...directives.keys()].map((key) => [camelCase(key), key])),
    mayHavePipe: (name) => pipes?.has(name) ?? true,
  };
}

/** Whether each use of a name is as the options of a view, or as an entry of such options. */
function isOnlyForViews(name: string, module: Module, calls: Node[]): boolean {
  const allowed = new Set<Node>();
  for (const given of calls.flatMap((call) => call.arguments[1] ?? []).map(bare)) {
    allowed.add(given);
    const { properties = [] } = constantOf(given, module)?.value ?? given;
    for (const { value } of properties) if (value) allowed.add(bare(value));
  }
  let isOnly = true;
  walk(module.program, (node) => {
    if (node.type === "VariableDeclarator") allowed.add(node.id);
    if (node.type === "Identifier" && node.name === name && !allowed.has(node)) isOnly = false;
  });
  return isOnly;
}
