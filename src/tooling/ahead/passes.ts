import { jsxPass } from "./jsx/pass.ts";
import type { Pass } from "./pass.ts";

/** In order. One that writes `html` templates goes before one that reads them. */
export const PASSES: readonly Pass[] = [
  jsxPass,
];
