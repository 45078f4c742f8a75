// Makes each library's production bundle.
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { run } from "../tools/build/run.ts";
import { VARIANTS } from "./variants.ts";

const LIBRARIES = fileURLToPath(new URL("./libraries/", import.meta.url));

let installed: Promise<unknown> | undefined;

/** Bundles `libraries/<file>`. For a browser and minified, unless `options` say otherwise. */
export async function buildLibrary(
  file: string,
  options: esbuild.BuildOptions = {},
): Promise<string> {
  await (installed ??= run("npm", ["install"], LIBRARIES));

  const { outputFiles } = await esbuild.build({
    entryPoints: [`${LIBRARIES}${file}`],
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
    minify: true,
    alias: {
      "@mortise/core": `${LIBRARIES}../../mod.ts`,
      "@mortise/core/compiled": `${LIBRARIES}../../src/services/compiled.ts`,
      "@mortise/core/jsx/compiled": `${LIBRARIES}../../src/jsx/compiled.ts`,
      "@mortise/core/jsx-runtime": `${LIBRARIES}../../src/jsx/runtime.ts`,
      "@mortise/core/view": `${LIBRARIES}../../src/view/mod.ts`,
      "@mortise/core/view/compiled": `${LIBRARIES}../../src/view/compiled.ts`,
      "@mortise/core/server": `${LIBRARIES}../../src/server/mod.ts`,
    },
    // Lit recommends this setting, which every library gets.
    tsconfigRaw: {
      compilerOptions: {
        experimentalDecorators: true,
        useDefineForClassFields: false,
      },
    },
    ...VARIANTS[file],
    ...options,
  });
  return outputFiles![0].text;
}
