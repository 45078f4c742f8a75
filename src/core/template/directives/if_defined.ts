/** Removes an attribute while its value is null or undefined. */
export { ifDefined } from "lit-html/directives/if-defined.js";
