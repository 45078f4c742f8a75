import { loadPeer } from "../project/peers.ts";
import type { Project } from "../project/project.ts";
import { type Node, saysText } from "./syntax.ts";

/** The files that may hold a component. */
export const SCRIPT: RegExp = /\.m?([jt]sx?)$/;

/** The language of a script, by esbuild's name for it. */
export function loaderOf(path: string): "js" | "jsx" | "ts" | "tsx" {
  return SCRIPT.exec(path)![1] as "js";
}

/** A name that a module imports. */
export interface Import {
  from: string;
  /** The name that it is exported under. */
  name: string;
  /** It is the default import of a file `with { type: "text" }`. */
  isText: boolean;
}

/** The module's syntax tree, or nothing after a syntax error, which is the compiler's to report. */
export async function parse(
  path: string,
  source: string,
  project: Project,
): Promise<Node | undefined> {
  const babel = await loadPeer("@babel/parser", project);
  try {
    return babel.parse(source, {
      sourceType: "module",
      attachComment: false,
      createImportExpressions: true,
      // A decorated parameter, which `experimentalDecorators` allows, is such an error.
      errorRecovery: true,
      plugins: [
        "decorators",
        "decoratorAutoAccessors",
        ...(loaderOf(path).startsWith("ts") ? ["typescript"] : []),
        ...(path.endsWith("x") ? ["jsx"] : []),
      ],
    }).program as Node;
  } catch {
    return;
  }
}

/** The values that a module imports, by their local names. */
export function importsOf(program: Node): Map<string, Import> {
  const imports = new Map<string, Import>();
  for (const statement of program.body) {
    if (statement.type !== "ImportDeclaration" || statement.importKind === "type") continue;
    for (const { type, local, imported, importKind } of statement.specifiers) {
      if (importKind === "type") continue;
      const name = imported?.name ?? (type === "ImportDefaultSpecifier" ? "default" : "*");
      const isText = name === "default" && saysText(statement.attributes);
      imports.set(local.name, { from: statement.source.value, name, isText });
    }
  }
  return imports;
}
