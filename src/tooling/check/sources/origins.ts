// Follows a name to where it is declared, through imports, re-exports and top-level constants.
import { isMortise } from "../../compiler/imports.ts";
import {
  bare,
  declarationOf,
  declaratorsOf,
  is,
  keyOf,
  type MaybeNode,
  nameOf,
  type Node,
  textOf,
} from "../../compiler/syntax.ts";
import type { Script } from "./script.ts";

/** A node, and the script that it is written in. */
export interface Written<T extends Node = Node> {
  script: Script;
  node: T;
}

/** Either a node in a script, or an export of a package or of a file that is no script. */
export type NameOrigin = Partial<Written & { specifier: string; name: string; path: string }>;

/** Names and modules may lead to each other in a circle. */
const MAX_STEPS = 30;

const topLevels = new WeakMap<Node, Map<string | undefined, MaybeNode>>();

/** The classes, functions and constants that a statement declares, each after its name. */
function declaredBy(statement: Node): [string | undefined, MaybeNode][] {
  const node = declarationOf(statement);
  if (is(node, "ClassDeclaration", "FunctionDeclaration")) return [[node.id?.name, node]];
  const isConstant = node.type === "VariableDeclaration" && node.kind === "const";
  return isConstant ? declaratorsOf(node).map(({ id, init }) => [nameOf(id), init]) : [];
}

/** What `written` stands for. It is empty if that cannot be told. */
export function originOf(script: Script, written: MaybeNode, steps = 0): NameOrigin {
  if (!written || steps > MAX_STEPS) return {};
  const node = bare(written);
  const { imports, program } = script.module!;
  const namespace = node.type === "MemberExpression" && imports.get(nameOf(node.object) ?? "");
  if (namespace && namespace.name === "*") {
    return exportOf(script, namespace.from, keyOf(node) ?? "", steps + 1);
  }
  if (node.type !== "Identifier") return { script, node };
  const imported = imports.get(node.name);
  if (imported) return exportOf(script, imported.from, imported.name, steps + 1);
  if (!topLevels.has(program)) topLevels.set(program, new Map(program.body.flatMap(declaredBy)));
  return originOf(script, topLevels.get(program)!.get(node.name), steps + 1);
}

/** What the module that `importer` knows as `specifier` exports as `name`. */
function exportOf(importer: Script, specifier: string, name: string, steps: number): NameOrigin {
  const { script, path } = importer.targets.get(specifier) ?? {};
  if (!script) return { specifier, name, path };
  if (!script.module || steps > MAX_STEPS) return {};
  const passedOn: string[] = [];
  for (const statement of script.module.program.body) {
    if (statement.type === "ExportAllDeclaration") passedOn.push(statement.source.value);
    if (statement.type === "ExportDefaultDeclaration" && name === "default") {
      return originOf(script, statement.declaration, steps + 1);
    }
    if (statement.type !== "ExportNamedDeclaration") continue;
    const declared = declaredBy(statement).find(([own]) => own === name);
    if (declared) return originOf(script, declared[1], steps + 1);
    const clause = statement.specifiers.find(({ exported }) => nameOf(exported) === name);
    if (clause?.type !== "ExportSpecifier") continue;
    return statement.source
      ? exportOf(script, statement.source.value, clause.local.name, steps + 1)
      : originOf(script, clause.local, steps + 1);
  }
  const found = passedOn.map((from) => exportOf(script, from, name, steps + 1));
  return found.find(({ node }) => node) ?? found.find(({ name }) => name) ?? {};
}

/** The name of Mortise's export that `node` is, under whatever name it has here. */
export function mortiseName(script: Script, node: MaybeNode): string | undefined {
  if (!is(node, "Identifier", "MemberExpression")) return;
  const origin = originOf(script, node);
  if (origin.specifier) return isMortise(origin.specifier) ? origin.name : undefined;
  // A project may reach a copy of Mortise by a path, and then the name is all there is to go by.
  const isElsewhere = origin.script && !origin.script.isOwn;
  return isElsewhere ? script.module!.imports.get(nameOf(node) ?? "")?.name : undefined;
}

/** The arguments of `node`, if it calls Mortise's export `name`, with or without `new`. */
export function argumentsTo(name: string, script: Script, node: MaybeNode): Node[] | undefined {
  if (node && "arguments" in node && mortiseName(script, node.callee) === name) {
    return node.arguments;
  }
}

/** The text that `node` stands for, if it is a constant. */
export function constantText(script: Script, node: MaybeNode): string | undefined {
  return textOf(originOf(script, node).node);
}
