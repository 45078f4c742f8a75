import { Buffer } from "node:buffer";
import { readFile } from "node:fs/promises";
import type { PartialMessage, Plugin, ResolveResult } from "esbuild";
import { messageOf } from "../compiler/mistakes.ts";
import { SCRIPT } from "../project/layout.ts";
import { MAP_LINK } from "../project/output/source_maps.ts";
import type { Project } from "../project/project.ts";
import { resolveFrom } from "../compiler/bundler/mortise_inside.ts";
import type { Bundler, Pass } from "./pass.ts";
import { isOwnScript, runPasses } from "./run_passes.ts";

/** Runs the passes over the project's scripts. All the bundles of one app need it, or none. */
export function aheadOfTime(
  project: Project,
  { passes, rendersPages }: { passes?: readonly Pass[]; rendersPages?: boolean } = {},
): Plugin {
  return {
    name: "ahead-of-time",
    setup(build): void {
      build.onLoad({ filter: SCRIPT, namespace: "file" }, async ({ path, with: { type } }) => {
        if (type || !isOwnScript(path)) return;
        async function find(specifier: string): Promise<ResolveResult | undefined> {
          const found = await resolveFrom(build, specifier, path);
          return found.errors.length || found.external ? undefined : found;
        }
        const errors: PartialMessage[] = [];
        const bundler: Bundler = {
          project,
          rendersPages,
          setsEmptyFields: true,
          mayImport: async (specifier) => !!await find(specifier),
          async resolve(specifier): Promise<string | undefined> {
            const found = await find(specifier);
            return found?.namespace === "file" ? found.path : undefined;
          },
          fail: (mistake) => errors.push(messageOf(mistake, project.root)),
        };
        const compiled = await runPasses(path, await readFile(path, "utf8"), bundler, passes);
        if (errors.length) return { errors };
        if (!compiled) return;
        const map = `data:application/json;base64,${Buffer.from(compiled.map).toString("base64")}`;
        return { contents: `${compiled.code}\n//# ${MAP_LINK}=${map}`, loader: "default" };
      });
    },
  };
}
