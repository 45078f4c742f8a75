import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "esbuild";
import { mayHaveComponents, readModule } from "../compiler/module.ts";
import { isAside, loaderOf, SCRIPT, SOURCES } from "../project/layout.ts";
import { assetLoaders } from "../compiler/bundler/sheets_and_texts.ts";
import { CliError } from "../project/errors.ts";
import type { Project } from "../project/project.ts";
import { type Draft, filesIn } from "../project/output/draft.ts";
import { AppWorker } from "../compiler/worker/app_worker.ts";
import { INSIDE } from "../compiler/bundler/mortise_inside.ts";
import type { InspectedComponent } from "./inspect.ts";

const INSPECT = `${INSIDE}src/tooling/library/inspect`;

/** Finds the components under src/, by running the modules that call `Component`. */
export async function discover(project: Project, draft: Draft): Promise<InspectedComponent[]> {
  const { root } = project;
  const sources = readSources(root);
  const none = new CliError(`There is no component under ${join(root, SOURCES)}`);
  if (!sources.size) throw none;
  const loaders = [...sources.keys()]
    .map((file) => `${JSON.stringify(file)}: () => import(${JSON.stringify(`./${file}`)})`);
  const worker = await AppWorker.of<null, InspectedComponent[]>(
    `import { inspect } from "${INSPECT}"; export default () => inspect({ ${loaders} });`,
    project,
    draft,
    { plugins: [markModules(sources, root)], loader: assetLoaders("dataurl") },
  );
  const components = await worker.ask(null, "Cannot load the components")
    .finally(() => worker.end());
  if (!components.length) throw none;
  for (const { file, tag, problem } of components) {
    if (!problem) continue;
    throw new CliError(
      `${file}: <${tag}> cannot be made alone, to learn its defaults and events: ${problem}; ` +
        "use the page only in mount()",
    );
  }
  return components.sort((a, b) => a.tag < b.tag ? -1 : 1);
}

/** The texts of the scripts that declare components, by their paths from the root. */
function readSources(root: string): Map<string, string> {
  const sources = new Map<string, string>();
  for (const path of filesIn(join(root, SOURCES))) {
    if (!SCRIPT.test(path) || isAside(path)) continue;
    const text = readFileSync(join(root, SOURCES, path), "utf8");
    if (!mayHaveComponents(text)) continue;
    const module = readModule(path, text);
    // One that does not parse is bundled too, for the bundler to say what is wrong with it.
    if (!module || module.components.length) sources.set(`${SOURCES}/${path}`, text);
  }
  return sources;
}

/**
 * Puts a call of `mark` before and after each module's code. Its imports have run by the first, so a
 * tag that is defined between the two is its own.
 */
function markModules(sources: Map<string, string>, root: string): Plugin {
  // esbuild names a linked file by its target.
  const files = new Map([...sources.keys()].map((file) => [realpathSync(join(root, file)), file]));
  return {
    name: "mark-modules",
    setup(build): void {
      build.onLoad({ filter: SCRIPT, namespace: "file" }, ({ path, with: { type } }) => {
        const file = files.get(realpathSync(path));
        if (type || !file) return;
        const contents = `__mark();${sources.get(file)}\n;__mark(${JSON.stringify(file)});` +
          `import { mark as __mark } from "${INSPECT}";`;
        return { contents, loader: loaderOf(path) };
      });
    },
  };
}
