import { isAbsolute } from "node:path";
import { compileDecorators } from "../ahead/decorators/pass.ts";
import type { Bundler, Pass } from "../ahead/pass.ts";
import { isOwnScript, PASSES, runPasses, SELF_CONTAINED_PASSES } from "../ahead/run_passes.ts";
import { checkViews } from "../ahead/views/pass.ts";
import { type Mistake, throwMistakes } from "../compiler/mistakes.ts";
import { NAME } from "../project/own_package.ts";
import { openProject, type Project } from "../project/project.ts";
import { fileOfId, isPlainFile, type ResolvedId, type VitePlugin } from "./types.ts";

/** Runs the passes in a build, for the client and for a server alike, before Vite's own compiler. */
export function aheadOfTime(): VitePlugin {
  let project: Project;
  let isLibrary = false;
  let passes: readonly Pass[];
  return {
    name: "mortise:ahead-of-time",
    enforce: "pre",
    apply: "build",

    configResolved({ root, build, oxc }): void {
      project = openProject(root);
      isLibrary = !!build.lib;
      passes = (isLibrary ? [checkViews, ...SELF_CONTAINED_PASSES] : PASSES)
        // Vite's own setting for `experimentalDecorators`.
        .filter((pass) => pass !== compileDecorators || !(oxc && oxc.decorator?.legacy));
    },

    async transform(source, id): Promise<object | undefined> {
      if (!isPlainFile(id) || !isOwnScript(id)) return;
      // Vite throws for a subpath that a package does not export.
      const find = (specifier: string): Promise<ResolvedId | null> =>
        this.resolve(specifier, id).catch(() => null);
      const mistakes: Mistake[] = [];
      const bundler: Bundler = {
        project,
        mayImport: async (specifier) => {
          const [found, main] = await Promise.all([find(specifier), find(NAME)]);
          // With one in the bundle and the other outside it, there would be two copies of Mortise.
          if (!found || !found.external !== !main?.external) return false;
          // A server's bundle imports it from node_modules. What a page or a library's user would
          // get cannot be known.
          return !found.external || !isLibrary && this.environment.config.consumer === "server";
        },
        resolve: async (specifier) => {
          const found = await find(specifier);
          if (!found || !isAbsolute(found.id)) return;
          // Once it is compiled into the script, no import may lead to it.
          this.addWatchFile(fileOfId(found.id));
          return fileOfId(found.id);
        },
        fail: (mistake) => mistakes.push(mistake),
      };
      const compiled = await runPasses(id, source, bundler, passes);
      throwMistakes(mistakes, project.root);
      return compiled;
    },
  };
}
