import { join } from "node:path";
import * as esbuild from "esbuild";
import { type Description, ROOT } from "./description.ts";
import { coreSource, findShared, takeFromCore } from "./shared_core.ts";

/**
 * Writes the main entry with its dependencies inside, as one module and as one classic script, and
 * `/view` and `/ui` as modules that import the first.
 */
export async function writeBundles(pkg: Description, outDir: string): Promise<void> {
  const stem = pkg.globalName.toLowerCase();
  const { core: forCore, view: forViews } = pkg.dependencies;
  const addOns = {
    view: { entry: pkg.exports["./view"], own: forViews },
    ui: { entry: pkg.exports["./ui"], own: [] },
  };

  function write(
    file: string,
    included: string[],
    options: esbuild.BuildOptions,
  ): Promise<unknown> {
    const credits = included.length ? ` Includes ${included.join(", ")}.` : "";
    const js = `/*! ${pkg.name} ${pkg.version}, ${pkg.license}.${credits} */`;
    return esbuild.build({
      absWorkingDir: ROOT,
      outfile: join(outDir, file),
      bundle: true,
      minify: true,
      format: "esm",
      target: "es2022",
      banner: { js },
      // The default would label each licence with a path in node_modules.
      legalComments: "inline",
      ...options,
    });
  }

  try {
    const shared = await findShared(pkg, Object.values(addOns));
    const core = `${stem}.min.js`;
    await write(core, forCore, { stdin: { contents: coreSource(pkg, shared), resolveDir: ROOT } });
    for (const [name, addOn] of Object.entries(addOns)) {
      await write(`${stem}.${name}.min.js`, addOn.own, {
        entryPoints: [addOn.entry],
        plugins: takeFromCore(pkg, addOn, shared, core),
      });
    }
    await write(`${stem}.iife.min.js`, forCore, {
      entryPoints: [pkg.exports["."]],
      format: "iife",
      globalName: pkg.globalName,
    });
  } finally {
    await esbuild.stop();
  }
}
