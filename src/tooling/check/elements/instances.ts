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
    const alias = `__Instance${this.declarations.length}`;
    const { statement, name } = holderOf(script, node, call) ?? {};
    if (!statement) return ANY;
    const isDefault = statement.type === "ExportDefaultDeclaration";
    const declare = (type: string): string =>
      this.#declare(this.#paths.isTyped(script) ? type : `Untyped<${type}>`);
    if (isDefault || !script.isOwn) {
      const isExported = isDefault || (name && statement.type === "ExportNamedDeclaration");
      return isExported ? declare(exportType(specifier, isDefault ? "default" : name!)) : ANY;
    }
    if (!name) this.additions.push({ script, text: `const ${alias} = `, at: statement.start });
    const type = `typeof ${name ?? alias}.prototype`;
    const text = isJavaScript(script)
      ? `/** @typedef {${type}} ${alias}Type */ export {};`
      : `export type ${alias}Type = ${type};`;
    this.additions.push({ script, text });
    return declare(`import(${quoted(specifier)}).${alias}Type`);
  }

  #declare(type: string): string {
    const name = `instance${this.declarations.length}`;
    this.declarations.push(`const ${name}: ${type};`);
    return `${M}.${name}`;
  }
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
