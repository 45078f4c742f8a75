// Lets the code of any file name the type of a component's instance. A class need not be exported,
// or even have a name, so the code of the script that calls `Component` exports an alias of that type.
import { undecorated } from "../../compiler/decorate.ts";
import {
  bare,
  declarationOf,
  declaratorsOf,
  isClass,
  type MaybeNode,
  nameOf,
  type Node,
} from "../../compiler/syntax.ts";
import { quoted } from "../code/code.ts";
import { M } from "../code/prelude.ts";
import type { Layout, ScriptEdits } from "../code/rewrite.ts";
import type { Written } from "../sources/origins.ts";
import { isJavaScript, type Script } from "../sources/script.ts";

/** A class, or an alias of its instance's type, that a module exports. */
export interface ExportedClass {
  /** A script, or a package's specifier. */
  from: Script | string;
  /** The name that the class is exported under, where it has no `alias`. */
  name?: string;
  alias?: InstanceAlias;
  /** Whether it is JavaScript without type-checking, where a field's first value says little. */
  isUntyped?: boolean;
}

/** What makes a script export the type of an instance. A default export needs no alias. */
export type InstanceAlias = ScriptEdits & { name?: string };

/** The type of an instance, as the code of `importer` has to write it. */
export function instanceType(
  { from, name, alias, isUntyped }: ExportedClass,
  importer: Script | undefined,
  layout: Layout,
): string {
  const specifier = quoted(typeof from === "string" ? from : layout.specifierOf(from, importer));
  const type = instanceIn(`import(${specifier})`, alias, name);
  return isUntyped ? `${M}.Untyped<${type}>` : type;
}

/** The type of an instance, where `module` is a namespace or an `import()`. */
export function instanceIn(module: string, alias?: InstanceAlias, name = "default"): string {
  return alias?.name ? `${module}.${alias.name}` : madeBy(`(typeof ${module})[${quoted(name)}]`);
}

/**
 * The type of what a class makes. `prototype` has `any` for each type parameter, where `new` gives
 * `unknown`. But in a declaration file a class expression is only a constructor, with no `prototype`.
 */
function madeBy(Class: string): string {
  const constructed = `${Class} extends new (...values: never) => infer Made ? Made : any`;
  return `(0 extends 1 & ${Class}["prototype"] ? ${constructed} : ${Class}["prototype"])`;
}

/**
 * How other files get at the class that `script` gives to `Component` in `call`, and the edits of
 * `script` that this takes. A class inside a function cannot be named from outside it.
 */
export function exportClass(
  Class: Written,
  script: Script,
  call: Node<"CallExpression">,
  stem: string,
): ExportedClass | undefined {
  const isUntyped = !Class.script.isTyped;
  if (!script.isOwn) {
    const { statement, name: own } = statementOf(Class, call) ?? {};
    const name = statement?.type === "ExportDefaultDeclaration"
      ? "default"
      : statement?.type === "ExportNamedDeclaration" && own;
    return name ? { from: Class.script, name, isUntyped } : undefined;
  }
  const given = call.arguments[1] && bare(undecorated(call.arguments[1], script.module!.imports));
  const alias = Class.script === script
    ? instanceAlias(Class, call, stem)
    : aliasOf(script.text.slice(given.start, given.end), script, stem);
  return alias && { from: script, alias, isUntyped };
}

/** For a class of the script itself. The names that are added start with `stem`. */
export function instanceAlias(
  Class: Written,
  call: Node<"CallExpression">,
  stem: string,
): InstanceAlias | undefined {
  const { statement, name } = statementOf(Class, call) ?? {};
  if (!statement) return;
  if (statement.type === "ExportDefaultDeclaration") return { edits: [], ending: [] };
  const naming = { start: statement.start, order: -Number.MAX_VALUE, code: `const ${stem} = ` };
  return { ...aliasOf(name ?? stem, Class.script, stem), edits: name ? [] : [naming] };
}

function aliasOf(className: string, script: Script, stem: string): InstanceAlias {
  const [name, type] = [`${stem}Type`, madeBy(`(typeof ${className})`)];
  const statement = isJavaScript(script)
    ? `/** @typedef {${type}} ${name} */ export {};`
    : `export type ${name} = ${type};`;
  return { name, edits: [], ending: [statement] };
}

/** The top-level statement that makes a class, and the name that it gives it. */
function statementOf(
  { script, node: Class }: Written,
  call: Node<"CallExpression">,
): { statement: Node; name?: string } | undefined {
  const isMade = (node: MaybeNode): boolean => {
    const made = node === call ? call.arguments[1] : node;
    return !!made && undecorated(made, script.module!.imports) === Class;
  };
  for (const statement of script.module!.program.body) {
    if (statement.start > Class.start || statement.end < Class.end) continue;
    const node = "expression" in statement ? statement.expression : declarationOf(statement);
    if (isMade(node)) return { statement, name: isClass(node) ? node.id?.name : undefined };
    const name = nameOf(declaratorsOf(statement).find(({ init }) => isMade(init))?.id);
    if (name) return { statement, name };
  }
}
