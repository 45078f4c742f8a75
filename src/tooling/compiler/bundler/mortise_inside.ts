import { dirname, extname, join } from "node:path";
import type { Plugin, PluginBuild, ResolveResult } from "esbuild";
import { PEERS } from "../../project/peers.ts";
import { IS_DENO, type Project } from "../../project/project.ts";

/** The prefix of a specifier for an internal module, as in `mortise-inside:src/server/session`. */
export const INSIDE = "mortise-inside:";

/** Finds what an `import` of `path` in the file `importer` would. */
export function resolveFrom(
  build: PluginBuild,
  path: string,
  importer: string,
): Promise<ResolveResult> {
  const resolveDir = dirname(importer);
  return build.resolve(path, { kind: "import-statement", importer, resolveDir, namespace: "file" });
}

/** Finds the project's own Mortise, which need not be the one that is running. */
export function resolveMortise(build: PluginBuild, { root }: Project): Promise<ResolveResult> {
  return build.resolve("@mortise/core", { kind: "import-statement", resolveDir: root });
}

/** Lets a worker import modules that Mortise does not export, from the copy that the app uses. */
export function mortiseInside(project: Project): Plugin {
  return {
    name: "mortise-inside",
    setup(build): void {
      build.onResolve({ filter: new RegExp(`^${INSIDE}`) }, async ({ path, kind }) => {
        const mod = await resolveMortise(build, project);
        if (mod.errors.length) {
          return { errors: [{ text: "This project cannot import @mortise/core; install it" }] };
        }
        const file = path.slice(INSIDE.length) + extname(mod.path);
        if (mod.namespace === "file") return { path: join(dirname(mod.path), file) };
        return await build.resolve(new URL(file, mod.path).href, {
          kind,
          resolveDir: project.root,
        });
      });
      // Deno does not install the optional peers of an npm package, but it can fetch one.
      build.onResolve(
        { filter: /^parse5$/ },
        ({ kind }) =>
          IS_DENO && kind === "dynamic-import"
            ? { path: `npm:parse5@${PEERS.parse5.range}`, external: true }
            : undefined,
      );
    },
  };
}
