import { join } from "node:path";
import * as esbuild from "esbuild";
import { type Inlined, ROOT } from "./description.ts";

/** The code of a module with its package inside, and that package's licence above it. */
export async function inlinedModule({ name, module }: Inlined): Promise<string> {
  const licence = await Deno.readTextFile(join(ROOT, "node_modules", name, "LICENSE"));
  const { outputFiles } = await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: [module],
    bundle: true,
    minify: true,
    write: false,
    external: ["node:*"],
    format: "esm",
    target: "es2022",
    banner: { js: `/*! ${name}\n\n${licence}*/` },
  });
  return outputFiles[0].text;
}
