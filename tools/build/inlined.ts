import { join } from "node:path";
import * as esbuild from "esbuild";
import { type Inlined, ROOT } from "./description.ts";

function licenceOf(name: string): string {
  const folder = join(ROOT, "node_modules", name);
  const file = [...Deno.readDirSync(folder)].find((entry) => /^license$/i.test(entry.name))!;
  return `/*! ${name}\n\n${Deno.readTextFileSync(join(folder, file.name))}*/`;
}

/** The code of a module with its packages inside, and their licences above it. */
export async function inlinedModule({ names, module }: Inlined): Promise<string> {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: [module],
    bundle: true,
    minify: true,
    write: false,
    external: ["node:*"],
    // Without the prefix, a runtime other than Node may take these for packages.
    alias: Object.fromEntries(["fs", "os", "path"].map((name) => [name, `node:${name}`])),
    format: "esm",
    target: "es2022",
    banner: { js: names.map(licenceOf).join("\n") },
  });
  return outputFiles[0].text;
}
