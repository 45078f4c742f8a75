// Gives generated code a value with the type of a component's instance, wherever its class is.
import type { Node } from "../../compiler/syntax.ts";
import { quoted } from "../code/code.ts";
import { M } from "../code/prelude.ts";
import type { Written } from "../sources/origins.ts";
import { isJavaScript, type Script } from "../sources/script.ts";

/** Text to put into a script, at an offset or else at its end. */
export interface Addition {
  script: Script;
  text: string;
  at?: number;
}

export interface Paths {
  /** How the prelude imports a script. */
  specifierOf(script: Script): string;
  /** Whether the types that TypeScript infers for a script are to be believed. */
  isTyped(script: Script): boolean;
}

export const ANY = `${M}.any`;

export class Instances {
  /** Members for the prelude. */
  readonly declarations: string[] = [];
  readonly additions: Addition[] = [];
  #paths: Paths;

  constructor(paths: Paths) {
    this.#paths = paths;
  }

  /** For a class that a package exports. */
  ofExport(specifier: string, name: string): string {
    return this.#declare(exportType(specifier, name));
  }

  /** `call` is that of `Component`. A class inside a function cannot be named from outside it. */
  ofClass({ script, node }: Written, call: Node): string {
    const specifier = this.#paths.specifierOf(script);
    const declare = (type: string): string =>
      this.#declare(this.#paths.isTyped(script) ? type : `Untyped<${type}>`);
    if (!script.isOwn) {
      const { statement, name } = holderOf(script, node, call) ?? {};
      const exported = {
        ExportDefaultDeclaration: "default",
        ExportNamedDeclaration: name,
      }[statement?.type ?? ""];
      return exported ? declare(exportType(specifier, exported)) : ANY;
    }
    const alias = instanceAlias({ script, node }, call, `__Instance${this.declarations.length}`);
    if (!alias) return ANY;
    this.additions.push(...alias.additions);
    return declare(
      alias.name ? `import(${quoted(specifier)}).${alias.name}` : exportType(specifier, "default"),
    );
  }

  #declare(type: string): string {
    const name = `instance${this.declarations.length}`;
    this.declarations.push(`const ${name}: ${type};`);
    return `${M}.${name}`;
  }
}

/** What makes a script export the type of a class's instance. Its default export needs no name. */
export function instanceAlias(
  { script, node }: Written,
  call: Node,
  stem: string,
): { name?: string; additions: Addition[] } | undefined {
  const { statement, name } = holderOf(script, node, call) ?? {};
  if (!statement) return;
  if (statement.type === "ExportDefaultDeclaration") return { additions: [] };
  const type = `typeof ${name ?? stem}.prototype`;
  const text = isJavaScript(script)
    ? `/** @typedef {${type}} ${stem}Type */ export {};`
    : `export type ${stem}Type = ${type};`;
  const naming = name ? [] : [{ script, text: `const ${stem} = `, at: statement.start }];
  return { name: `${stem}Type`, additions: [...naming, { script, text }] };
}

/** `prototype` has `any` for each type parameter, where `InstanceType` would have `unknown`. */
function exportType(specifier: string, name: string): string {
  return `(typeof import(${quoted(specifier)}))[${quoted(name)}]["prototype"]`;
}

/** The statement of the module that makes the class, and the name that it gives it. */
function holderOf(
  { module }: Script,
  Class: Node,
  call: Node,
): { statement: Node; name?: string } | undefined {
  const isMade = (node: Node | undefined): boolean =>
    node === Class || (node === call && call.arguments[1] === Class);
  for (const statement of module!.program.body) {
    if (statement.start > Class.start || statement.end < Class.end) continue;
    const node = statement.declaration ?? statement.expression ?? statement;
    if (isMade(node)) return { statement, name: node.id?.name };
    const variable = node.declarations?.find(({ init }: Node) => isMade(init));
    if (variable?.id.name) return { statement, name: variable.id.name };
  }
}
