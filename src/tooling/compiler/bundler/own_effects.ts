import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "esbuild";
import { isInstalled } from "../../project/layout.ts";
import { foldersUpFrom, isInside, type Project, readJsonc } from "../../project/project.ts";

/**
 * Keeps `import "./card.ts"`, which defines a tag. esbuild would drop it on the word of the nearest
 * package.json, even one that belongs to a folder above the project.
 */
export function ownEffects({ root }: Project): Plugin {
  return {
    name: "own-effects",
    setup(build): void {
      const manifest = foldersUpFrom(root).map((at) => join(at, "package.json")).find(existsSync);
      const { sideEffects = true } = manifest ? readJsonc<{ sideEffects?: unknown }>(manifest) : {};
      // Most projects are spared a second resolving of each import.
      if (sideEffects === true) return;
      build.onResolve(
        { filter: /^\./, namespace: "file" },
        async ({ path, pluginData, ...from }) => {
          if (pluginData || !isInside(root, from.importer) || isInstalled(from.importer)) return;
          const found = await build.resolve(path, { ...from, pluginData: true });
          return found.errors.length ? undefined : { ...found, sideEffects: true };
        },
      );
    },
  };
}
