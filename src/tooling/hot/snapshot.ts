// Prepares a module for hot swap (hot module replacement), and records what it holds.
//
// The obvious way, to import the edited module again, would also make its services, its state and its
// other exports a second time, and a custom element cannot be defined twice. So a module runs only
// once. Prepared, it hands its classes and its top-level variables to `page/runtime.ts`. After an
// edit, `patch.ts` compares two snapshots, and sends only the changed methods and options, which run
// against those same variables. If anything else has changed, the page reloads.
import { createHash } from "node:crypto";
import { mayHaveComponents, type Module, readModule } from "../compiler/module.ts";
import { declarationOf, holds, is, isNode, namesIn, type Node } from "../compiler/syntax.ts";
import { namesDeclaredBy } from "../compiler/variables.ts";
import { applyEdits, type Edit } from "../project/edits.ts";
import { findParts, isEnv, namesKept, swappableIn, type SwappablePart } from "./parts.ts";
import { aliasOf, aliasPrivateNames } from "./private_names.ts";

/** What a prepared module imports the runtime by. Each server resolves it. */
export const RUNTIME = "mortise:hot";

/** Where the runtime lies, from the main entry of a copy of Mortise. Nothing, for a single file. */
export function runtimeBeside(entry: string): string | undefined {
  const extension = /(?:^|[\\/])mod(\.[jt]s)(?:\?.*)?$/.exec(entry)?.[1];
  return extension && `./src/tooling/hot/page/runtime${extension}`;
}

/** Stands in where there is no runtime. No one then takes a patch, and the page reloads. */
export const NO_RUNTIME = "export function registerClass() {} export function registerScope() {}";

/** A part, as a patch needs it. */
export interface PartCode extends Omit<SwappablePart, "node"> {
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
  parts: PartCode[];
  /** The variables that it hands over. */
  scope: Set<string>;
  /** The text imports that it uses, by their local names. */
  texts: Map<string, string>;
  textSpecifiers: string[];
}

function decoratorNodesOf(node: Node): Node[] {
  return "decorators" in node && node.decorators || [];
}

/** Where a method's code starts, which is after its decorators. */
function startOf(node: Node): number {
  return decoratorNodesOf(node).at(-1)?.end ?? node.start;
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
function topLevelVariables({ program, imports }: Module): Map<string, boolean> {
  // An import that no code uses may be a type, which has no value to hand over.
  const used = namesIn(program);
  const variables = new Map([...imports.keys()].filter((n) => used.has(n)).map((n) => [n, false]));
  for (const node of program.body.map(declarationOf)) {
    if ("declare" in node && node.declare) continue;
    const isWritable = node.type === "VariableDeclaration" && /^(let|var)$/.test(node.kind);
    for (const name of namesDeclaredBy(node)) if (used.has(name)) variables.set(name, isWritable);
  }
  return variables;
}

/** The source without its parts and its layout. Adding a plain method or a helper leaves it as is. */
function skeletonOf(program: Node<"Program">, parts: SwappablePart[]): string {
  const byNode = new Map<unknown, SwappablePart>(parts.map((part) => [part.node, part]));
  // Mortise looks for these two hooks only as it makes the instance and renders it the first time.
  // Whether a prop has a setter, and so is not read-only, is settled as the class is defined.
  const mustStay = ({ kind, name, isDecorated }: SwappablePart): boolean =>
    kind === "option" || kind === "set" || isDecorated ||
    /^(onPropsChanged|render)$/.test(name);
  const isLeftOut = (node: unknown): boolean =>
    isNode(node) && is(node, "TSInterfaceDeclaration", "TSTypeAliasDeclaration") ||
    byNode.has(node) && !mustStay(byNode.get(node)!);
  return JSON.stringify(program.body, (key, value: unknown) => {
    if (/^(start|end|loc|extra)$/.test(key)) return;
    if (Array.isArray(value)) return value.filter((node) => !isLeftOut(node));
    const part = byNode.get(value);
    return part ? [part.kind, part.name, decoratorNodesOf(part.node)] : value;
  });
}

/** Reads a module. Gives nothing if it declares no component, or does not parse. */
export async function takeSnapshot(
  path: string,
  source: string,
  readText: (specifier: string) => Promise<string>,
): Promise<Snapshot | undefined> {
  const module = mayHaveComponents(source) && readModule(path, source);
  if (!module) return;
  const { program, imports } = module;
  const components = swappableIn(module);
  if (!components.length) return;

  const id = createHash("sha256").update(path).digest("hex").slice(0, 8);
  const parts = findParts(module, components);
  const inModule: Edit[] = [];
  const inPatch: Edit[] = [];
  components.forEach(({ class: { body } }, owner) => {
    const aliases = aliasPrivateNames(body, id + owner);
    const methods = parts.filter((part) => part.owner === owner && part.kind === "method")
      .map(({ name }) => aliasOf(name, id + owner));
    const register = `$mortise.registerClass("${id}", ${owner}, this, ${JSON.stringify(methods)});`;
    const end = body.end - 1;
    inModule.push(
      ...aliases.inModule,
      { start: end, end: body.end, text: `; ${aliases.accessors}static { ${register} } }` },
    );
    inPatch.push(...aliases.inPatch);
  });

  const variables = topLevelVariables(module);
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
  footer += `$mortise.registerScope("${id}", { ${accessors.join(" ")} });\n`;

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
    parts: parts.map(({ node, kind, name, owner }) => ({
      kind,
      owner,
      name: aliasOf(name, id + owner),
      code: applyEdits(source, inPatch, { start: startOf(node), end: node.end }),
      uses: usesOf(node),
      line: source.slice(0, startOf(node)).split("\n").length,
    })),
    scope: new Set(variables.keys()),
    texts,
    textSpecifiers: [...texts.keys()].map((name) => imports.get(name)!.from),
  };
}
