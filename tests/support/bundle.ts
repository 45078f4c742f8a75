import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** Bundles a file against the source. `compilerOptions` are TypeScript's. */
export async function bundle(entry, options) {
  return (await bundleFiles(entry, options))[0].text;
}

/** Like `bundle`, for options that give several files. */
export async function bundleFiles(entry, { compilerOptions = {}, alias, ...options } = {}) {
  const { outputFiles } = await esbuild.build({
    entryPoints: [entry],
    absWorkingDir: ROOT,
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
    logLevel: "silent",
    alias: {
      "@mortise/core": "./mod.ts",
      "@mortise/core/compiled": "./src/services/compiled.ts",
      "@mortise/core/server": "./src/server/mod.ts",
      "@mortise/core/testing": "./src/testing/mod.ts",
      "@mortise/core/ui": "./src/ui/mod.ts",
      "@mortise/core/view": "./src/view/mod.ts",
      "@mortise/core/view/compiled": "./src/view/compiled.ts",
      "@mortise/core/jsx/compiled": "./src/jsx/compiled.ts",
      "@mortise/core/jsx-dev-runtime": "./src/jsx/dev_runtime.ts",
      "@mortise/core/jsx-runtime": "./src/jsx/runtime.ts",
      ...alias,
    },
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: true, ...compilerOptions } },
    ...options,
  });
  return outputFiles;
}

/** Bundles a file with Deno's own transpiler. */
export async function bundleWithDeno(entry) {
  const output = await Deno.makeTempFile({ suffix: ".js" });
  try {
    await runDeno(["bundle", "--quiet", "--platform=browser", "--output", output, entry]);
    return await Deno.readTextFile(output);
  } finally {
    await Deno.remove(output);
  }
}

/** Runs Deno in the checkout, and returns what it printed. */
export async function runDeno(args) {
  const command = new Deno.Command(Deno.execPath(), { args, cwd: ROOT, env: { NO_COLOR: "1" } });
  const { success, stdout, stderr } = await command.output();
  const decoder = new TextDecoder();
  if (!success) throw new Error(`deno ${args.join(" ")} failed:\n${decoder.decode(stderr)}`);
  return decoder.decode(stdout);
}

/** Ends esbuild's helper process, which Deno's test runner would count as a leak. */
export const stopBundler = esbuild.stop;
