import { isAbsolute } from "node:path";
import type { Bundler } from "../ahead/pass.ts";
import { isOwnScript, runPasses } from "../ahead/run_passes.ts";
import { checkViews } from "../ahead/views/pass.ts";
import { NAME } from "../project/own_package.ts";
import { openProject, pathFrom, type Project } from "../project/project.ts";
import type { Context, Plugin, Resolved } from "./types.ts";

/** Runs the passes in a build, for the client and for a server alike, before Vite's own compiler. */
export function aheadOfTime(): Plugin {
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
      if (/^\0|\?/.test(id) || !isOwnScript(id)) return;
      const errors: string[] = [];
      const bundler = bundlerFor(id, this, project, errors);
      const compiled = await runPasses(id, source, bundler, isLibrary ? [checkViews] : undefined);
      if (errors.length) throw new Error(errors.join("\n"));
      return compiled;
    },
  };
}

function bundlerFor(
  importer: string,
  context: Context,
  project: Project,
  errors: string[],
): Bundler {
  // Vite throws for a subpath that a package does not export.
  const find = (specifier: string): Promise<Resolved | null> =>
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
      const path = found.id.replace(/\?.*/, "");
      // Once it is compiled into the script, no import may lead to it.
      context.addWatchFile(path);
      return path;
    },
    fail({ path, line, column, text }): void {
      errors.push(`${pathFrom(project.root, path)}:${line}:${column}: ${text}`);
    },
  };
}
