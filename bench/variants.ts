import type { BuildOptions } from "esbuild";
import { aheadOfTime } from "../src/tooling/ahead/esbuild_plugin.ts";
import { compileJsx } from "../src/tooling/ahead/jsx/compile.ts";
import type { Pass } from "../src/tooling/ahead/pass.ts";
import { compileViews } from "../src/tooling/ahead/views/pass.ts";
import { openProject } from "../src/tooling/project/project.ts";
import { solidJsx } from "./solid_jsx.ts";

function compiledBy(pass: Pass): BuildOptions {
  return { plugins: [aheadOfTime(openProject(import.meta.dirname), { passes: [pass] })] };
}

/** The entries in libraries/ that are built in a way of their own. */
export const VARIANTS: Record<string, BuildOptions> = {
  "solid.tsx": { plugins: [solidJsx] },
  "mortise_view_compiled.ts": compiledBy(compileViews),
  // The whole pass would decline, since this checkout has servers.
  "mortise_jsx_compiled.ts": compiledBy(({ path, read }) =>
    path.endsWith(".tsx") ? compileJsx(read()!, "@mortise/core") : []
  ),
  "mortise_standard.ts": { tsconfigRaw: {} },
};
