/** Appends each value of an async iterable. */
export { asyncAppend } from "lit-html/directives/async-append.js";
