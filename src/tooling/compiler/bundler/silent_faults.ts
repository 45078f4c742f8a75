import type { Message, PartialMessage, Plugin } from "esbuild";
import { CliError } from "../../project/errors.ts";
import type { Entry } from "../../project/page.ts";
import type { Project } from "../../project/project.ts";
import { readModule } from "../module.ts";
import { type Node, saysText, walk } from "../syntax.ts";
import { fileOfInput, type OwnInput, ownInputs } from "./own_inputs.ts";

/**
 * The way out of each of esbuild's warnings after which the bundle lacks something, or is sure to
 * throw. After any other, the bundle does what the source says.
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
export function silentFaults({ root }: Project, entries: readonly Entry[] | undefined): Plugin {
  return {
    name: "silent-faults",
    setup(build): void {
      build.initialOptions.metafile = true;
      build.onEnd(({ metafile, warnings }) => {
        const inputs = ownInputs(root, metafile, entries);
        const own = new Set(inputs.map(({ file }) => file));
        const wrong = warnings.flatMap((warning) => asError(warning, own) ?? []);
        return { errors: [...inputs.flatMap(faultsIn), ...wrong] };
      });
    },
  };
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
    if (!(error instanceof CliError)) throw error;
    return [{ text: error.message }];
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
    const from = sourceOfValue(node)?.value;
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
function sourceOfValue(node: Node): Node | undefined {
  if (node.specifiers?.length) {
    return node.importKind === "type" || saysText(node.attributes) ? undefined : node.source;
  }
  // As in `const sheet = await import(…)` and `(await import(…)).default`.
  const awaited = (node.init ?? node.object)?.argument;
  return awaited?.type === "ImportExpression" && !awaited.options ? awaited.source : undefined;
}
