/** Renders a string that you trust as HTML. */
export { unsafeHTML } from "lit-html/directives/unsafe-html.js";
