/** Keeps the DOM of templates that take turns. */
export { cache } from "lit-html/directives/cache.js";
