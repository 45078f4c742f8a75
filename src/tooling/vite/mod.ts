/**
 * Mortise's plugin for Vite: standard decorators, text imports and hot swap.
 *
 * @module
 */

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
  // One needs the source as it was written, and the other what Vite has made of it.
  return [hotSwap(), compile()];
}
