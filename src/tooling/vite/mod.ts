/**
 * Mortise's plugin for Vite: standard decorators, text imports, compiling and hot swap.
 *
 * @module
 */

import { aheadOfTime } from "./ahead.ts";
import { compile } from "./compile.ts";
import { hotSwap } from "./hot_swap.ts";
import { noSecrets } from "./no_secrets.ts";
import { sameRelease } from "./same_release.ts";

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
  // Hot swap and the passes need the source as it was written, and the last what Vite has made of it.
  return [sameRelease(), noSecrets(), hotSwap(), aheadOfTime(), compile()];
}
