// Follows a name to where it is declared, through imports, re-exports and constants.
import { textOf } from "../../compiler/components.ts";
import { bare, type Node } from "../../compiler/syntax.ts";
import { isMortise } from "./resolve.ts";
import type { Script } from "./script.ts";

/** An expression, a class or a function, and the script that it is written in. */
export interface Written {
  script: Script;
  node: Node;
}

/** An export of a package, or of a file that is no script. */
export interface Imported {
  specifier: string;
  name: string;
  path?: string;
}

export type Origin = Partial<Written & Imported>;

/** Names and modules may lead to each other in a circle. */
const MAX_STEPS = 30;

const declarations = new WeakMap<Node, Map<string, Node>>();

/** The classes, functions and constants that a module declares at its top level. */
function declaredIn(program: Node): Map<string, Node> {
  if (!declarations.has(program)) {
    const entries = program.body.flatMap((statement: Node) => {
      const node = statement.declaration ?? statement;
      if (node.kind !== "const") return node.id && node.body ? [[node.id.name, node]] : [];
      return node.declarations.flatMap(({ id, init }: Node) => init ? [[id.name, init]] : []);
    });
    declarations.set(program, new Map(entries));
  }
  return declarations.get(program)!;
}

/** What `node` stands for. It is empty if that cannot be told. */
export function originOf(script: Script, written: Node | undefined, steps = 0): Origin {
  if (!written || steps > MAX_STEPS) return {};
  const node = bare(written);
  const { imports, program } = script.module!;
  const namespace = node.type === "MemberExpression" && imports.get(node.object.name);
  if (namespace && namespace.name === "*") {
    return exportOf(script, namespace.from, node.property.name, steps + 1);
  }
  if (node.type !== "Identifier") return { script, node };
  const imported = imports.get(node.name);
  if (imported) return exportOf(script, imported.from, imported.name, steps + 1);
  return originOf(script, declaredIn(program).get(node.name), steps + 1);
}

/** What the module that `importer` knows as `specifier` exports as `name`. */
function exportOf(importer: Script, specifier: string, name: string, steps: number): Origin {
  const { script, path } = importer.targets.get(specifier) ?? {};
  if (!script) return { specifier, name, path };
  if (!script.module || steps > MAX_STEPS) return {};
  const { program } = script.module;
  const passedOn: string[] = [];
  for (const { type, declaration, specifiers, source } of program.body) {
    if (type === "ExportAllDeclaration") passedOn.push(source.value);
    if (type === "ExportDefaultDeclaration" && name === "default") {
      return originOf(script, declaration, steps + 1);
    }
    if (type !== "ExportNamedDeclaration") continue;
    const ids: Node[] = (declaration?.declarations ?? [declaration]).map((one?: Node) => one?.id);
    const { local = ids.find((id) => id?.name === name) } = specifiers.find(({ exported }: Node) =>
      exported.name === name
    ) ?? {};
    if (!local) continue;
    return source
      ? exportOf(script, source.value, local.name, steps + 1)
      : originOf(script, local, steps + 1);
  }
  const found = passedOn.map((from) => exportOf(script, from, name, steps + 1));
  return found.find(({ node }) => node) ?? found.find(({ name }) => name) ?? {};
}

/** The name of Mortise's export that `node` is, under whatever name it has here. */
export function mortiseName(script: Script, node: Node | undefined): string | undefined {
  if (!node || !/^(Identifier|MemberExpression)$/.test(node.type)) return;
  const origin = originOf(script, node);
  if (origin.specifier) return isMortise(origin.specifier) ? origin.name : undefined;
  // A project may reach a copy of Mortise by a path, and then the name is all there is to go by.
  const isElsewhere = origin.script && !origin.script.isOwn;
  return isElsewhere ? script.module!.imports.get(node.name)?.name : undefined;
}

/** The text that `node` stands for, if it is a constant. */
export function constantText(script: Script, node: Node | undefined): string | undefined {
  return textOf(originOf(script, node).node);
}
