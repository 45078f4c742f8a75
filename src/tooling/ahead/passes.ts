import { jsxPass } from "./jsx/pass.ts";
import { leaveOutUnused } from "./lean/pass.ts";
import type { Pass } from "./pass.ts";
import { compileViews } from "./views/pass.ts";

/** In order. One that writes `html` templates goes before one that reads them. */
export const PASSES: readonly Pass[] = [compileViews, jsxPass, leaveOutUnused];
