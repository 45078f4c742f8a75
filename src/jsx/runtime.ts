/**
 * What JSX compiles to under `jsxImportSource: "@mortise/core"`. Compilers import it themselves.
 *
 * @module
 */

export { Fragment, jsx, jsxs } from "./jsx.ts";
export type { JSX } from "./namespace.ts";
