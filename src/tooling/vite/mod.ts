/**
 * Mortise's plugin for Vite: standard decorators, text imports, compiling, minifying and hot swap.
 *
 * @module
 */

import { aheadOfTime } from "./ahead.ts";
import { compile } from "./compile.ts";
import { noSecrets, projectChecks } from "./guards.ts";
import { hotSwap } from "./hot_swap.ts";
import { minify } from "./minify.ts";

/**
 * Makes the plugin, for `plugins` in Vite's configuration.
 *
 * @example
 * ```ts
 * import { mortise } from "@mortise/core/vite";
 *
 * export default { plugins: [mortise()] };
 * ```
 */
export function mortise(): { name: string }[] {
  if (arguments.length) throw new TypeError("mortise() takes no options");
  // The last two need what Vite has made of a script, and the others the source as it was written.
  return [projectChecks(), noSecrets(), hotSwap(), aheadOfTime(), compile(), minify()];
}
