import type { Plugin } from "esbuild";
import { aheadOfTime } from "../src/tooling/ahead/esbuild_plugin.ts";
import { compileJsx } from "../src/tooling/ahead/jsx/compile.ts";
import { openProject } from "../src/tooling/project/project.ts";

/** Compiles JSX as a build does. The pass itself would decline, since this checkout has servers. */
export const compiledJsx: Plugin = aheadOfTime(openProject(import.meta.dirname), [
  ({ path, read }) => path.endsWith(".tsx") ? compileJsx(read()!, "@mortise/core") : [],
]);
