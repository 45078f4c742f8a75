import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** Bundles a file against the source. `compilerOptions` are TypeScript's. */
export async function bundle(entry, { compilerOptions = {}, ...options } = {}) {
  const { outputFiles } = await esbuild.build({
    entryPoints: [entry],
    absWorkingDir: ROOT,
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
    logLevel: "silent",
    define: { "globalThis.IS_BUNDLE": "true" },
    alias: { "@mortise/core": "./mod.ts", "@mortise/core/testing": "./src/testing/mod.ts" },
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: true, ...compilerOptions } },
    ...options,
  });
  return outputFiles[0].text;
}

/** Ends esbuild's helper process, which Deno's test runner would count as a leak. */
export const stopBundler = esbuild.stop;
