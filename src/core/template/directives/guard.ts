/** Evaluates a template only when one of its dependencies changes. */
export { guard } from "lit-html/directives/guard.js";
