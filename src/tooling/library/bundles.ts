// A library's code, twice: with Mortise inside for plain pages, and as modules that import it.
import { join } from "node:path";
import type { BuildOptions, Plugin } from "esbuild";
import { aheadOfTime } from "../ahead/esbuild_plugin.ts";
import { SELF_CONTAINED_PASSES } from "../ahead/run_passes.ts";
import { smallerBuild } from "../ahead/smaller_build.ts";
import { checkViews } from "../ahead/views/pass.ts";
import { bundle, writeBundle } from "../compiler/bundler/production.ts";
import { assetLoaders } from "../compiler/bundler/sheets_and_texts.ts";
import { LIBRARY_MODULES } from "../project/layout.ts";
import type { Draft } from "../project/output/draft.ts";
import type { Project } from "../project/project.ts";
import type { ElementDescription } from "./description.ts";
import { externals, LIT_WITHOUT_DOM } from "./externals.ts";

const NAMESPACE = "library";

type Components = Pick<ElementDescription, "tag" | "file" | "exportedAs">[];

/** `entry` is the library's own, whose exports the index of the modules passes on. */
export async function bundleLibrary(
  components: Components,
  entry: string | undefined,
  project: Project,
  draft: Draft,
): Promise<void> {
  const classes = classExports(components, entryOf);
  const optionsFor = (exports: string, ...plugins: Plugin[]): BuildOptions => {
    const modules = entryModules(components, classes + exports);
    return {
      entryPoints: [...modules.keys()].map((name) => ({ in: entryOf(name), out: name })),
      chunkNames: "chunks/[name]-[hash]",
      // A library does not know the address that it is served from.
      loader: assetLoaders("dataurl"),
      plugins: [generated(modules, project.root), LIT_WITHOUT_DOM, ...plugins],
    };
  };
  // Only this copy of Mortise can register its classes.
  const define = `export { define } from "@mortise/core";`;
  const selfContained = await smallerBuild(
    SELF_CONTAINED_PASSES,
    (passes) => bundle(project, optionsFor(define, aheadOfTime(project, { passes }))),
  );
  await writeBundle(selfContained, draft);
  const own = entry ? `export * from ${sourceOf(entry)};` : "";
  const modules = await bundle(project, {
    ...optionsFor(own, externals(project.root), aheadOfTime(project, { passes: [checkViews] })),
    // Names are kept, for stacks. White space is not, since esbuild's comments there have paths.
    minify: false,
    minifyWhitespace: true,
  });
  await writeBundle(modules, draft.within(LIBRARY_MODULES));
}

/** Exports each class under its name, unless that is another's too. */
export function classExports(components: Components, specifierOf: (tag: string) => string): string {
  const all = components.flatMap(({ exportedAs }) => exportedAs);
  const isFree = (name: string): boolean =>
    !/^(default|define)$/.test(name) && all.indexOf(name) === all.lastIndexOf(name);
  return components.map(({ tag, exportedAs }) =>
    `export { ${exportedAs.filter(isFree).join(", ")} } from "${specifierOf(tag)}";\n`
  ).join("");
}

/** The code of each entry point, by its name. */
function entryModules(components: Components, exports: string): Map<string, string> {
  const specifiers = components.map(({ tag }) => `"${entryOf(tag)}"`);
  const loaders = components.map(({ tag }, at) => `"${tag}": () => import(${specifiers[at]})`);
  // A tag has a hyphen, so none can have the name of these two.
  return new Map([
    ["loader", `import { lazy } from "@mortise/core"; lazy({ ${loaders} });`],
    ["index", specifiers.map((specifier) => `import ${specifier};`).join("") + exports],
    ...components.map(({ tag, file, exportedAs }): [string, string] => [
      tag,
      `import ${sourceOf(file)}; export { ${exportedAs} } from ${sourceOf(file)};`,
    ]),
  ]);
}

function entryOf(tag: string): string {
  return `${NAMESPACE}:${tag}`;
}

function sourceOf(file: string): string {
  return JSON.stringify(`source:${file}`);
}

function generated(modules: Map<string, string>, root: string): Plugin {
  return {
    name: "library",
    setup(build): void {
      build.onResolve({ filter: new RegExp(`^${NAMESPACE}:`) }, ({ path }) => ({
        path: path.slice(NAMESPACE.length + 1),
        namespace: NAMESPACE,
      }));
      // Resolved here, so that `"sideEffects": false` in package.json cannot drop a component.
      build.onResolve({ filter: /^source:/, namespace: NAMESPACE }, ({ path }) => ({
        path: join(root, path.slice("source:".length)),
      }));
      build.onLoad({ filter: /^/, namespace: NAMESPACE }, ({ path }) => ({
        contents: modules.get(path),
        resolveDir: root,
      }));
    },
  };
}
