/** Throws a template's DOM away when a key changes. */
export { keyed } from "lit-html/directives/keyed.js";
