import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";

/** Bundles the browser's code, with a file for each lazy route and language, by its path. */
export async function bundleScripts(): Promise<Map<string, string>> {
  const pathOf = (specifier: string) => fileURLToPath(import.meta.resolve(specifier));
  const { outputFiles } = await esbuild.build({
    entryPoints: [pathOf("../main.ts")],
    bundle: true,
    splitting: true,
    minify: true,
    sourcemap: true,
    write: false,
    outdir: "assets",
    format: "esm",
    target: "es2022",
    alias: {
      "@mortise/core": pathOf("@mortise/core"),
      "@mortise/core/ui": pathOf("@mortise/core/ui"),
    },
  });
  return new Map(outputFiles.map(({ path, text }) => [`/assets/${basename(path)}`, text]));
}
