/**
 * What JSX compiles to in a development build. It behaves as `/jsx-runtime` does.
 *
 * @module
 */

export { Fragment, jsxDEV } from "./jsx.ts";
export type { JSX } from "./namespace.ts";
