// What Rollup needs to read the checkout, and to write small files.
import { join, resolve } from "node:path";
import * as esbuild from "esbuild";
import type { Plugin } from "rollup";
import { minify } from "terser";
import { TERSER_OPTIONS } from "../../../src/tooling/compiler/bundler/minify.ts";
import { ROOT } from "../description.ts";

const TARGET = "es2022";

/**
 * Loads TypeScript and npm packages as esbuild does for a browser.
 *
 * @param entries The source of each entry, by its name. Its paths are relative to the checkout.
 */
export async function readSource(entries: Record<string, string>): Promise<Plugin> {
  const { metafile } = await esbuild.build({
    absWorkingDir: ROOT,
    stdin: { contents: Object.values(entries).join("\n"), resolveDir: ROOT },
    bundle: true,
    format: "esm",
    metafile: true,
    write: false,
    logLevel: "silent",
  });
  const imports = new Map(
    Object.entries(metafile.inputs).map(([path, { imports }]) => [resolve(ROOT, path), imports]),
  );
  return {
    name: "read-source",
    resolveId(specifier, importer) {
      if (!importer) return specifier;
      const found = imports.get(importer in entries ? join(ROOT, "<stdin>") : importer)
        ?.find(({ original }) => original === specifier);
      return found && join(ROOT, found.path);
    },
    load: (id) => entries[id],
    transform(code, id) {
      if (!id.endsWith(".ts")) return;
      return esbuild.transform(code, { loader: "ts", target: TARGET, sourcemap: true });
    },
  };
}

/** Runs both minifiers, as `mortise build` does. Either alone leaves more. */
export function minifiers(preamble: string): Plugin[] {
  return [{
    name: "esbuild",
    renderChunk: (code) =>
      esbuild.transform(code, { minify: true, target: TARGET, sourcemap: true }),
  }, {
    name: "terser",
    async renderChunk(source, _, { format }) {
      const { code, map } = await minify(source, {
        ...structuredClone(TERSER_OPTIONS),
        module: format === "es",
        format: { comments: false, preamble },
        sourceMap: true,
      });
      return { code: code!, map: map as string };
    },
  }];
}
