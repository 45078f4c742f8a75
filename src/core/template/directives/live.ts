/** Compares a binding with the DOM's present value, not with the last one written. */
export { live } from "lit-html/directives/live.js";
