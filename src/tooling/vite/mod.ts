/**
 * Mortise's plugin for Vite: standard decorators, text imports, compiling and hot swap.
 *
 * @module
 */

import { aheadOfTime } from "./ahead.ts";
import { compile } from "./compile.ts";
import { hotSwap } from "./hot_swap.ts";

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
  // Two need the source as it was written, and the last what Vite has made of it.
  return [hotSwap(), aheadOfTime(), compile()];
}
