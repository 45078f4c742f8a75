// Writes dist/, the files for a page with no build step.
//
// Each module of the source is in exactly one of the module files, and they reach one another
// through ordinary imports. So a page has one copy whichever it loads, and a variable that one file
// assigns is current in the others. A file exports its internals under names of one or two
// characters, which change with each release. This takes Rollup, since esbuild cannot be told which
// file a module goes into.
import { join } from "node:path";
import * as esbuild from "esbuild";
import { type OutputOptions, type Plugin, rollup, type RollupBuild } from "rollup";
import { type Description, ROOT } from "../description.ts";
import { homesOfModules } from "./homes.ts";
import { minifiers, readSource } from "./plugins.ts";
import { TOPICS } from "./topics.ts";

const CORE = "mortise.core";
const ALL = "mortise";
const LICENCES = "LICENSES.txt";

/** The source of each module file, by its name, in the order that {@linkcode TOPICS} describes. */
function entriesOf({ exports }: Description): Record<string, string> {
  const topics = Object.entries(TOPICS)
    .map(([topic, names]) => [`mortise.${topic}`, `export { ${names} } from "${exports["."]}";`]);
  return {
    ...Object.fromEntries(topics),
    "mortise.ui": `export * from "${exports["./ui"]}";`,
    "mortise.view": `export * from "${exports["./view"]}";`,
    "mortise.lit-html": 'export * from "lit-html";',
    [ALL]: `export * from "${exports["."]}";`,
  };
}

/** Writes the module files, the classic script, their source maps and their licences. */
export async function writeCdnFiles(pkg: Description, dir: string): Promise<void> {
  const entries = entriesOf(pkg);
  const names = Object.keys(entries);
  const output: OutputOptions = {
    dir,
    generatedCode: "es2015",
    sourcemap: true,
    sourcemapPathTransform: (path) => path.replace(/^.*node_modules[\\/]|^.*?(?=src[\\/])/, ""),
    plugins: minifiers(`/*! ${pkg.name} ${pkg.version}, see ${LICENCES} */`),
  };
  try {
    const source = await readSource(entries);
    const modules = await bundle(names, source);
    const homes = await homesOfModules(modules, names.filter((name) => name !== ALL));
    await modules.write({
      ...output,
      entryFileNames: "[name].min.js",
      chunkFileNames: "[name].min.js",
      manualChunks: (id) => homes.get(id),
      onlyExplicitManualChunks: true,
      intro: ({ name }) => releaseCheck(pkg, name),
    });
    await (await bundle([ALL], source)).write({
      ...output,
      entryFileNames: "[name].iife.min.js",
      format: "iife",
      name: pkg.globalName,
    });
  } finally {
    await esbuild.stop();
  }
  await Deno.writeTextFile(join(dir, LICENCES), licences(pkg));
}

function bundle(names: string[], source: Plugin): Promise<RollupBuild> {
  return rollup({
    input: Object.fromEntries(names.map((name) => [name, name])),
    plugins: [source],
    treeshake: { moduleSideEffects: false },
    // Otherwise a file that others import from is split in two, which costs a request.
    preserveEntrySignatures: "allow-extension",
    onwarn({ code, message }) {
      if (code !== "CIRCULAR_DEPENDENCY") throw new Error(`Cannot write dist/: ${message}`);
    },
  });
}

/** Files of two releases may link, and yet mean different things by the name of an internal. */
function releaseCheck({ name, version }: Description, file: string): string {
  if (file === CORE) return `const $release = "${version}"; export { $release as $v };`;
  return `import { $v as $release } from "./${CORE}.min.js";
    if ($release !== "${version}") {
      throw new Error("This file needs the ${CORE}.min.js of ${name} ${version} beside it");
    }`;
}

function licences({ name, dependencies }: Description): string {
  const folders = [...dependencies.core, ...dependencies.view]
    .map((name) => [name, join(ROOT, "node_modules", name)]);
  return [[name, ROOT], ...folders]
    .map(([name, folder]) => `# ${name}\n\n${Deno.readTextFileSync(join(folder, "LICENSE"))}`)
    .join("\n");
}
