import { minifyAgain } from "../compiler/bundler/minify.ts";
import type { VitePlugin } from "./types.ts";

/**
 * Runs the second minifier on a page's chunks. Here it comes before Vite's own, which gives the smaller
 * result, and Vite then joins the source maps and hashes the files.
 */
export function minify(): VitePlugin {
  let isWanted = false;
  return {
    name: "mortise:minify",
    enforce: "post",
    apply: "build",

    // Vite's minifier drops licence comments.
    config: ({ build: { lib, ssr, license } = {} }) =>
      lib || ssr || license !== undefined ? {} : { build: { license: { fileName: "LEGAL.md" } } },

    configResolved({ build }): void {
      // A library has to keep the comments that its users' bundlers read.
      isWanted = !!build.minify && build.minify !== "terser" && !build.lib;
    },

    renderChunk(
      code,
      { fileName },
      { format, sourcemap },
    ): Promise<object | undefined> | undefined {
      if (!isWanted || format !== "es" || this.environment.config.consumer !== "client") return;
      return minifyAgain(fileName, code, !!sourcemap);
    },
  };
}
