// A component's module is never evaluated twice: that would make its services, its state and its
// other exports again. It hands the page its variables instead, and a patch of new methods and
// options runs against those.
import { createHash } from "node:crypto";
import { applyEdits, type Edit } from "../project/edits.ts";
import type { Imports } from "../compiler/imports.ts";
import { mayHaveComponents, readModule } from "../compiler/module.ts";
import { findParts, isEnv, namesKept, type Part } from "./parts.ts";
import { openPrivateNames, twinOf } from "./private_names.ts";
import { swappableIn } from "./swappable.ts";
import { holds, namesIn, type Node } from "../compiler/syntax.ts";

/** What a prepared module imports the runtime by. Each server resolves it. */
export const RUNTIME = "mortise:hot";

/** Where the runtime lies, from the main entry of a copy of Mortise. Nothing, for a single file. */
export function runtimeBeside(entry: string): string | undefined {
  const extension = /(?:^|[\\/])mod(\.[jt]s)(?:\?.*)?$/.exec(entry)?.[1];
  return extension && `./src/tooling/hot/page/runtime${extension}`;
}

/** Stands in where there is no runtime. No one then takes a patch, and the page reloads. */
export const NO_RUNTIME = "export function enrol() {} export function open() {}";

/** A part, as a patch needs it. */
export interface Piece extends Omit<Part, "node"> {
  code: string;
  uses: Set<string>;
  /** Where its code starts in the file. */
  line: number;
}

/** One version of a module that declares components. */
export interface Snapshot {
  id: string;
  path: string;
  /** The source, prepared for swaps. Its lines are where they were. */
  code: string;
  /** The specifier that it imports `Component` from. */
  mortise: string;
  /** All that cannot be swapped. Only versions that agree in this can follow one another. */
  skeleton: string;
  pieces: Piece[];
  /** The variables that it hands over. */
  scope: Set<string>;
  /** The text imports that it uses, by their local names. */
  texts: Map<string, string>;
  textSpecifiers: string[];
}

/** Gives the text of the file that the module imports as `specifier`. */
export type ReadText = (specifier: string) => Promise<string>;

/** Where a method's code starts, which is after its decorators. */
function startOf({ decorators, start }: Node): number {
  return decorators?.at(-1)?.end ?? start;
}

function hasJsx(node: Node): boolean {
  return holds(node, ({ type }) => type.startsWith("JSX"));
}

/** The variables that `node` uses, with those that stand for what a patch cannot import. */
function usesOf(node: Node): Set<string> {
  const uses = namesIn(node);
  if (hasJsx(node)) uses.add("$jsx");
  if (holds(node, isEnv)) uses.add("$env");
  return uses;
}

/** The module's top-level variables, each with whether it can be assigned to. */
function variablesOf(program: Node, imports: Imports): Map<string, boolean> {
  // An import that no code uses may be a type, which has no value to hand over.
  const used = namesIn(program);
  const variables = new Map([...imports.keys()].filter((n) => used.has(n)).map((n) => [n, false]));
  for (const statement of program.body) {
    const node = statement.declaration ?? statement;
    for (const { id } of node.declarations ?? [node]) {
      if (!id || node.declare) continue;
      for (const name of declaredBy(id)) {
        if (used.has(name)) variables.set(name, node.kind === "let" || node.kind === "var");
      }
    }
  }
  return variables;
}

function declaredBy(pattern: Node | null): string[] {
  if (!pattern) return [];
  if (pattern.type === "Identifier") return [pattern.name];
  const inner = pattern.type === "ObjectProperty"
    ? pattern.value
    : pattern.left ?? pattern.argument;
  return (pattern.properties ?? pattern.elements ?? [inner]).flatMap(declaredBy);
}

/** The source without its parts and its layout. Adding a plain method or a helper leaves it as is. */
function skeletonOf(program: Node, parts: Part[]): string {
  const byNode = new Map(parts.map((part) => [part.node, part]));
  // Mortise looks for these hooks only as it makes the instance and its first view.
  const mustStay = ({ node, name }: Part): boolean =>
    node.decorators?.length || name === "onPropsChanged" || name === "render";
  const isLeftOut = (node: Node): boolean =>
    /^TS(Interface|TypeAlias)Declaration$/.test(node?.type) ||
    byNode.has(node) && byNode.get(node)!.kind !== "option" && !mustStay(byNode.get(node)!);
  return JSON.stringify(program.body, (key, value) => {
    if (/^(start|end|loc|extra)$/.test(key)) return;
    if (Array.isArray(value)) return value.filter((node) => !isLeftOut(node));
    const part = byNode.get(value);
    return part ? [part.kind, part.name, value.decorators] : value;
  });
}

/** Reads a module. Gives nothing if it declares no component, or does not parse. */
export async function takeSnapshot(
  path: string,
  source: string,
  readText: ReadText,
): Promise<Snapshot | undefined> {
  const module = mayHaveComponents(source) && readModule(path, source);
  if (!module) return;
  const { program, imports } = module;
  const components = swappableIn(module);
  if (!components.length) return;

  const id = createHash("sha256").update(path).digest("hex").slice(0, 8);
  const parts = findParts(program, imports, components);
  const inModule: Edit[] = [];
  const inPatch: Edit[] = [];
  components.forEach(({ class: { body } }, owner) => {
    const openings = openPrivateNames(body, id + owner);
    const methods = parts.filter((part) => part.owner === owner && part.kind === "method")
      .map(({ name }) => twinOf(name, id + owner));
    const enrol = `$mortise.enrol("${id}", ${owner}, this, ${JSON.stringify(methods)});`;
    const end = body.end - 1;
    inModule.push(
      ...openings.inModule,
      { start: end, end: body.end, text: `; ${openings.accessors}static { ${enrol} } }` },
    );
    inPatch.push(...openings.inPatch);
  });

  const variables = variablesOf(program, imports);
  const { from } = components[0];
  let footer = `\n;import * as $mortise from "${RUNTIME}";\n`;
  if (hasJsx(program)) {
    footer += `import * as $jsx from "${from}/jsx-runtime";\n`;
    variables.set("$jsx", false);
  }
  if (holds(program, isEnv)) {
    footer += "const $env = import.meta.env;\n";
    variables.set("$env", false);
  }
  const accessors = [...variables].map(([name, isWritable]) =>
    `get ${name}() { return ${name}; },` + (isWritable ? `set ${name}($) { ${name} = $; },` : "")
  );
  footer += `$mortise.open("${id}", { ${accessors.join(" ")} });\n`;

  const texts = new Map<string, string>();
  for (const [name, { from, isText }] of imports) {
    // An unused import is never loaded, so nothing has checked that a browser may have its file.
    if (isText && variables.has(name)) texts.set(name, await readText(from));
  }
  const kept = namesKept(program, parts);
  const fixedTexts = [...texts].map(([name, text]) => kept.has(name) ? [name, text] : name);
  return {
    id,
    path,
    code: applyEdits(source, inModule) + footer,
    mortise: from,
    skeleton: skeletonOf(program, parts) + JSON.stringify(fixedTexts),
    pieces: parts.map(({ node, kind, name, owner }) => ({
      kind,
      owner,
      name: twinOf(name, id + owner),
      code: applyEdits(source, inPatch, { start: startOf(node), end: node.end }),
      uses: usesOf(node),
      line: source.slice(0, startOf(node)).split("\n").length,
    })),
    scope: new Set(variables.keys()),
    texts,
    textSpecifiers: [...texts.keys()].map((name) => imports.get(name)!.from),
  };
}
