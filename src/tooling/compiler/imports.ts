import type { Stretch } from "../project/edits.ts";
import type { Syntax } from "./parse.ts";
import { isMember, keyOf, nameOf, type Node, saysText, targetOfCall } from "./syntax.ts";

/** A name that a module imports. */
export interface Import {
  from: string;
  /** The name that it is exported under: `default` and `*` too. */
  name: string;
  /** It is the default import of a file `with { type: "text" }`. */
  isText: boolean;
  /** Where its statement stands. */
  place: Stretch;
}

/** A module's imports, by their local names. */
export type Imports = Map<string, Import>;

/** The values that a module imports. */
export function importsOf(syntax: Syntax): Imports {
  const imports: Imports = new Map();
  for (const statement of syntax.program.body) {
    if (statement.type !== "ImportDeclaration" || statement.importKind === "type") continue;
    const { start, end, source: { value: from } } = statement;
    for (const specifier of statement.specifiers) {
      if (specifier.type === "ImportSpecifier" && specifier.importKind === "type") continue;
      const name = importedName(specifier);
      const isText = name === "default" && saysText(statement.attributes);
      imports.set(specifier.local.name, { from, name, isText, place: { start, end } });
    }
  }
  return imports;
}

/** The name that the other module exports: `default` and `*` too. */
export function importedName(specifier: Node<"ImportDeclaration">["specifiers"][0]): string {
  if (specifier.type === "ImportDefaultSpecifier") return "default";
  if (specifier.type === "ImportNamespaceSpecifier") return "*";
  const { imported } = specifier;
  return imported.type === "Identifier" ? imported.name : imported.value;
}

/** Whether a specifier names Mortise, by any of its names: on npm, on JSR or on a CDN. */
export function isMortise(specifier: string): boolean {
  return /@mortise\/core\b|@jsr\/mortise__core\b/.test(specifier);
}

/** The import from Mortise that `node` calls or has as its tag, if it is one. */
export function mortiseCall(node: Node, imports: Imports): Import | undefined {
  const imported = imports.get(nameOf(targetOfCall(node)) ?? "");
  return imported && isMortise(imported.from) ? imported : undefined;
}

/**
 * The exported name of what `node` calls, makes or has as its tag, wherever that is from: a project
 * may import Mortise through a module of its own, or as a namespace.
 */
export function calleeOf(node: Node, imports: Imports): string | undefined {
  const callee = targetOfCall(node);
  if (callee?.type === "Identifier") return imports.get(callee.name)?.name ?? callee.name;
  const isNamespace = isMember(callee) && imports.get(nameOf(callee.object) ?? "")?.name === "*";
  return isNamespace ? keyOf(callee) : undefined;
}
