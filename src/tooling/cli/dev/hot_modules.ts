import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import type { OnLoadArgs, OnLoadResult, OnResolveResult, Plugin, PluginBuild } from "esbuild";
import { loadText } from "../../compiler/bundler/sheets_and_texts.ts";
import { isInstalled, loaderOf, PAGE, SCRIPT } from "../../project/layout.ts";
import {
  NO_RUNTIME,
  RUNTIME,
  runtimeBeside,
  type Snapshot,
  takeSnapshot,
} from "../../hot/snapshot.ts";
import { cached } from "../../project/maps.ts";
import type { Project } from "../../project/project.ts";
import { resolveFrom } from "../../compiler/bundler/mortise_inside.ts";

/** What one build read, apart from installed packages. */
export class BuildInputs {
  /** The modules that declare components. */
  readonly snapshots: Map<string, Snapshot> = new Map();
  /** The content of all else that went into a script. If any of it changes, pages must reload. */
  readonly unswappable: Map<string, string> = new Map();
  readonly files: Set<string> = new Set();
  /** The paths that relative imports name, where a file may yet appear. */
  readonly importedPaths: Set<string> = new Set();
  readonly texts: Map<string, Promise<OnLoadResult>> = new Map();
}

/** Prepares components for hot swap, and notes in `current()` what each build reads. */
export function hotModules(project: Project, current: () => BuildInputs): Plugin {
  return {
    name: "hot-modules",
    setup(build): void {
      async function text(path: string): Promise<OnLoadResult> {
        const { texts, files } = current();
        const result = await cached(texts, path, () => loadText(path, project));
        for (const file of result.watchFiles ?? []) files.add(file);
        return result;
      }

      /** A file that is missing or broken fails the build when it is loaded, so here it is empty. */
      async function importedText(specifier: string, importer: string): Promise<string> {
        const { path, namespace } = await resolveFrom(build, specifier, importer);
        return path && namespace === "file" ? String((await text(path)).contents) : "";
      }

      async function load({ path, with: { type } }: OnLoadArgs): Promise<OnLoadResult | undefined> {
        if (isInstalled(path)) return;
        const { files, unswappable, snapshots } = current();
        files.add(path);
        if (type === "text") return await text(path);
        // Sheets are compared once they are built. This only finds the parts of one to watch.
        if (/\.s?css$/.test(path)) return void await text(path);
        if (!SCRIPT.test(path) || type) {
          if (!path.endsWith(PAGE)) unswappable.set(path, String((await stat(path)).mtimeMs));
          return;
        }
        const source = await readFile(path, "utf8");
        const snapshot = await takeSnapshot(path, source, (name) => importedText(name, path));
        if (snapshot) snapshots.set(path, snapshot);
        else unswappable.set(path, source);
        return { contents: snapshot?.code ?? source, loader: loaderOf(path) };
      }

      build.onLoad({ filter: /^/, namespace: "file" }, load);
      build.onResolve({ filter: /^/, namespace: "file" }, async (args) => {
        const { path, importer } = args;
        const snapshot = current().snapshots.get(importer);
        if (path === RUNTIME && snapshot) return resolveRuntime(build, snapshot.mortise, importer);
        if (isInstalled(importer)) return;
        if (path.startsWith(".")) current().importedPaths.add(resolve(args.resolveDir, path));
        if (args.with.type !== "text") return;
        if (snapshot?.textSpecifiers.includes(path) && args.kind === "import-statement") return;
        current().unswappable.set(`${importer}\0${path}`, await importedText(path, importer));
      });
      build.onLoad({ filter: /^/, namespace: RUNTIME }, () => ({ contents: NO_RUNTIME }));
    },
  };
}

/** Finds the hot swap runtime in the app's copy of Mortise, which may not be the command's. */
async function resolveRuntime(
  build: PluginBuild,
  mortise: string,
  importer: string,
): Promise<OnResolveResult> {
  const entry = await resolveFrom(build, mortise, importer);
  const beside = runtimeBeside(entry.path);
  const found = beside &&
    (entry.namespace === "file"
      ? await resolveFrom(build, beside, entry.path)
      : await resolveFrom(build, new URL(beside, entry.path).href, importer));
  return found && found.path ? found : { path: RUNTIME, namespace: RUNTIME };
}
