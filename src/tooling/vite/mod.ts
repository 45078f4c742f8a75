/**
 * Mortise's plugin for Vite: standard decorators, text imports, compiling and hot swap.
 *
 * @module
 */

import { aheadOfTime } from "./ahead.ts";
import { compile } from "./compile.ts";
import { hotSwap } from "./hot_swap.ts";
import { noSecrets } from "./no_secrets.ts";
import { propTypes } from "./prop_types.ts";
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
  if (arguments.length) throw new TypeError("mortise() takes no options");
  // The last needs what Vite has made of a script, and the others the source as it was written.
  return [sameRelease(), noSecrets(), propTypes(), hotSwap(), aheadOfTime(), compile()];
}
