import { join } from "node:path";
import * as esbuild from "esbuild";
import { type Description, ROOT } from "./description.ts";

/** Writes the main entry with its dependencies inside, as one module and as one classic script. */
export async function writeBundles(pkg: Description, outDir: string): Promise<void> {
  const stem = join(outDir, pkg.globalName.toLowerCase());
  const included = pkg.dependencies.join(", ");
  const options: esbuild.BuildOptions = {
    absWorkingDir: ROOT,
    entryPoints: [pkg.exports["."]],
    bundle: true,
    minify: true,
    target: "es2022",
    banner: { js: `/*! ${pkg.name} ${pkg.version}, ${pkg.license}. Includes ${included}. */` },
    // The default would label each licence with a path in node_modules.
    legalComments: "inline",
  };
  try {
    await esbuild.build({ ...options, format: "esm", outfile: `${stem}.min.js` });
    await esbuild.build({
      ...options,
      format: "iife",
      globalName: pkg.globalName,
      outfile: `${stem}.iife.min.js`,
    });
  } finally {
    await esbuild.stop();
  }
}
