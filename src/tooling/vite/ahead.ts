import { isAbsolute } from "node:path";
import type { Bundler } from "../ahead/pass.ts";
import { isOwnScript, runPasses } from "../ahead/run_passes.ts";
import { checkViews } from "../ahead/views/pass.ts";
import { type Mistake, throwMistakes } from "../compiler/mistakes.ts";
import { NAME } from "../project/own_package.ts";
import { openProject, type Project } from "../project/project.ts";
import {
  fileOfId,
  isPlainFile,
  type PluginContext,
  type ResolvedId,
  type VitePlugin,
} from "./types.ts";

/** Runs the passes in a build, for the client and for a server alike, before Vite's own compiler. */
export function aheadOfTime(): VitePlugin {
  let project: Project;
  let isLibrary = false;
  return {
    name: "mortise:ahead-of-time",
    enforce: "pre",
    apply: "build",

    configResolved({ root, build }): void {
      project = openProject(root);
      isLibrary = !!build.lib;
    },

    async transform(source, id): Promise<object | undefined> {
      if (!isPlainFile(id) || !isOwnScript(id)) return;
      const mistakes: Mistake[] = [];
      const bundler = bundlerFor(id, this, project, mistakes);
      const compiled = await runPasses(id, source, bundler, isLibrary ? [checkViews] : undefined);
      throwMistakes(mistakes, project.root);
      return compiled;
    },
  };
}

function bundlerFor(
  importer: string,
  context: PluginContext,
  project: Project,
  mistakes: Mistake[],
): Bundler {
  // Vite throws for a subpath that a package does not export.
  const find = (specifier: string): Promise<ResolvedId | null> =>
    context.resolve(specifier, importer).catch(() => null);

  return {
    project,
    async mayImport(specifier): Promise<boolean> {
      const [found, main] = await Promise.all([find(specifier), find(NAME)]);
      // With one in the bundle and the other outside it, there would be two copies of Mortise.
      if (!found || !found.external !== !main?.external) return false;
      // A server's bundle imports it from node_modules. What a page would get cannot be known.
      return !found.external || context.environment.config.consumer === "server";
    },
    async resolve(specifier): Promise<string | undefined> {
      const found = await find(specifier);
      if (!found || !isAbsolute(found.id)) return;
      const path = fileOfId(found.id);
      // Once it is compiled into the script, no import may lead to it.
      context.addWatchFile(path);
      return path;
    },
    fail: (mistake) => mistakes.push(mistake),
  };
}
