// The checks that fail an esbuild build which would otherwise succeed, and be wrong. `vite/guards.ts`
// puts the same questions to a build by Vite.
import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import type { Message, PartialMessage, PluginBuild } from "esbuild";
import { errorsOf } from "../../project/errors.ts";
import { isInstalled } from "../../project/layout.ts";
import { releaseMismatch } from "../../project/own_package.ts";
import type { Entry } from "../../project/page.ts";
import type { Project } from "../../project/project.ts";
import { describeSecret, secretAt } from "../../project/secrets.ts";
import { messageOf } from "../mistakes.ts";
import { readModule } from "../module.ts";
import { is, isMember, type MaybeNode, type Node, saysText, textOf, walk } from "../syntax.ts";
import { TYPESCRIPT, untypedProps } from "../untyped_props.ts";
import { resolveMortise } from "./mortise_inside.ts";
import { fileOfInput, type OwnInput, ownInputs } from "./own_inputs.ts";

/** Keeps secrets out of a browser's bundle. However a file is imported, it has to be loaded. */
export function refuseSecrets(build: PluginBuild, { root }: Project): void {
  if (build.initialOptions.platform === "node") return;
  build.onLoad({ filter: /^/, namespace: "file" }, ({ path }) => {
    const secret = !isInstalled(path) && secretAt(root, path);
    if (!secret) return;
    return { errors: [{ text: `the browser's code imports ${describeSecret(secret)}` }] };
  });
}

/** Fails a build for a prop that needs a `type`. It has to come before the plugins that load scripts. */
export function refuseUntypedProps(build: PluginBuild, { root }: Project): void {
  build.onLoad({ filter: TYPESCRIPT, namespace: "file" }, async ({ path, with: { type } }) => {
    if (type || isInstalled(path)) return;
    const mistakes = untypedProps(path, await readFile(path, "utf8"));
    if (!mistakes.length) return;
    return { errors: mistakes.map((one) => messageOf(one, root)), watchFiles: [path] };
  });
}

/** Refuses a project whose Mortise is of another release than the command. */
export function refuseOtherRelease(build: PluginBuild, project: Project): void {
  build.onStart(async () => {
    const { path, namespace } = await resolveMortise(build, project);
    const text = releaseMismatch(namespace === "file" ? pathToFileURL(path).href : path);
    return text ? { errors: [{ text }] } : undefined;
  });
}

/**
 * The warnings of esbuild that mean that the bundle lacks something or is sure to throw, each with
 * its fix. After any other warning, the bundle does what the source says.
 */
const WRONG_RESULTS: Record<string, string> = {
  "assign-to-constant": 'declare it with "let"',
  "call-import-namespace": "import the function by its name, or as the default",
  "class-name-will-throw": "move this below the class",
  "commonjs-variable-in-esm": 'write "export"',
  "direct-eval": "a bundle renames variables, so write (0, eval)(…) and pass it none",
  "empty-glob": "mend the path, or add the files",
  "ignored-bare-import": 'remove the import, or mend "sideEffects" in package.json',
  "import-is-undefined": "export it, or mend the name",
  "invalid-@import": "move it to the top of the sheet",
  "private-name-will-throw": "give the member a getter and a setter, or make it a field",
};

/** Refuses what esbuild accepts in the user's files, and would go wrong only when it runs. */
export function refuseSilentFaults(
  build: PluginBuild,
  { root }: Project,
  entries?: readonly Entry[],
): void {
  build.initialOptions.metafile = true;
  build.onEnd(({ metafile, warnings }) => {
    const inputs = ownInputs(root, metafile, entries);
    const own = new Set(inputs.map(({ file }) => file));
    const wrong = warnings.flatMap((warning) => asError(warning, own) ?? []);
    return { errors: [...inputs.flatMap(faultsIn), ...wrong] };
  });
}

function asError({ id, text, location }: Message, own: Set<string>): PartialMessage | undefined {
  // Without its base, a tsconfig.json would give other decorators and other JSX.
  if (id === "tsconfig.json" && text.startsWith("Cannot find base config")) {
    return { text: `${text}; install it, or mend "extends"`, location };
  }
  if (!WRONG_RESULTS[id] || !location || !own.has(fileOfInput(location.file))) return;
  return { text: `${text}; ${WRONG_RESULTS[id]}`, location };
}

function faultsIn(input: OwnInput): PartialMessage[] {
  try {
    // esbuild takes any bytes for UTF-8, and loses the letters that are not.
    return sheetsWithNoValue(input, input.read());
  } catch (error) {
    return errorsOf(error);
  }
}

/** Other tools give a sheet's text or its classes for such an import. esbuild gives `{}`. */
function sheetsWithNoValue({ file, script, imports }: OwnInput, source: string): PartialMessage[] {
  const sheets = imports
    .filter((one) => one.with?.type !== "text" && /\.s?css$/.test(fileOfInput(one.path)))
    .map(({ original }) => original);
  const module = script && sheets.length ? readModule(script, source) : undefined;
  if (!module) return [];
  const faults: PartialMessage[] = [];
  walk(module.program, (node) => {
    const from = textOf(sourceOfValue(node));
    if (!from || !sheets.includes(from)) return;
    faults.push({
      text: `"${from}" has no value to import; for its text, import it with { type: "text" }, ` +
        `and to style the page, write import "${from}"`,
      location: { file, line: node.loc.start.line, column: node.loc.start.column },
    });
  });
  return faults;
}

/** The specifier of the module whose exports this node takes, unless it takes that as text. */
function sourceOfValue(node: Node): MaybeNode {
  if (is(node, "ImportDeclaration", "ExportNamedDeclaration")) {
    const isType = "importKind" in node && node.importKind === "type";
    return !node.specifiers.length || isType || saysText(node.attributes) ? null : node.source;
  }
  // As in `const sheet = await import(…)` and `(await import(…)).default`.
  const value = node.type === "VariableDeclarator"
    ? node.init
    : isMember(node)
    ? node.object
    : null;
  const awaited = value?.type === "AwaitExpression" ? value.argument : null;
  return awaited?.type === "ImportExpression" && !awaited.options ? awaited.source : null;
}
