import type { Syntax } from "./parse.ts";
import { type Place, placeOf } from "./places.ts";
import { type Node, saysText } from "./syntax.ts";

/** A name that a module imports. */
export interface Import {
  from: string;
  /** The name that it is exported under: `default` and `*` too. */
  name: string;
  /** It is the default import of a file `with { type: "text" }`. */
  isText: boolean;
  place: Place;
}

/** By their local names. */
export type Imports = Map<string, Import>;

/** The values that a module imports. */
export function importsOf(syntax: Syntax): Imports {
  const imports: Imports = new Map();
  for (const statement of syntax.program.body) {
    if (statement.type !== "ImportDeclaration" || statement.importKind === "type") continue;
    const place = placeOf(statement, syntax);
    for (const { type, local, imported, importKind } of statement.specifiers) {
      if (importKind === "type") continue;
      const name = imported?.name ?? (type === "ImportDefaultSpecifier" ? "default" : "*");
      const isText = name === "default" && saysText(statement.attributes);
      imports.set(local.name, { from: statement.source.value, name, isText, place });
    }
  }
  return imports;
}

/** The import from Mortise that `node` calls or has as its tag, if it is one. */
export function mortiseCall(node: Node, imports: Imports): Import | undefined {
  const imported = imports.get((node.callee ?? node.tag)?.name);
  return imported && /@mortise\/core\b/.test(imported.from) ? imported : undefined;
}

/**
 * The exported name of what `node` calls, makes or has as its tag, wherever that is from: a project
 * may import Mortise through a module of its own, or as a namespace.
 */
export function calleeOf(node: Node, imports: Imports): string | undefined {
  const callee = node.callee ?? node.tag;
  if (callee?.type === "Identifier") return imports.get(callee.name)?.name ?? callee.name;
  return imports.get(callee?.object?.name)?.name === "*" ? callee.property.name : undefined;
}
