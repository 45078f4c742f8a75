// The second minifier. esbuild and Vite minify for speed, and terser finds more to take off.
import type { MinifyOptions } from "terser";
import { warn } from "../../project/output/report.ts";

/** Fixed, since it goes into the hash in a file's name. It has to be the version in deno.json. */
export const TERSER_VERSION = "5.51.4";

/** Rewriting code takes about a second for each 100 kB. A longer script only gets better names. */
export const MOST_TO_COMPRESS = 500_000;

/** The CDN files are made with these too. */
export const TERSER_OPTIONS: MinifyOptions = {
  module: true,
  // It adds no syntax from after this year, whatever the target of the build is.
  ecma: 2015,
  // To read a signal or a live field is to follow it, even if the value is not used.
  compress: { passes: 2, pure_getters: false },
};

/**
 * All that the result depends on, apart from the code. A bundler hashes a file before it comes here,
 * so it has to hash this too, or one name could stand for two contents.
 */
export const MINIFIER: string = JSON.stringify([TERSER_VERSION, MOST_TO_COMPRESS, TERSER_OPTIONS]);

/**
 * Minifies a module that a bundler has written, or gives nothing if it cannot. If `sourceMap` is the
 * module's own map, as JSON, the new one leads to the sources of that.
 */
export async function minifyAgain(
  name: string,
  code: string,
  sourceMap: string | boolean = false,
): Promise<{ code: string; map?: string } | undefined> {
  const { minify } = await import("terser");
  try {
    return await minify(code, {
      ...structuredClone(TERSER_OPTIONS),
      ...code.length > MOST_TO_COMPRESS && { compress: false },
      sourceMap: typeof sourceMap === "string"
        ? { content: sourceMap, includeSources: true }
        : sourceMap,
    }) as { code: string; map?: string };
  } catch (error) {
    // Such as for syntax that the bundler knows and terser does not.
    warn(`${name} is a little larger than it could be, since terser cannot read it: ${error}`);
  }
}
