/** The base classes of custom directives, and the function that makes one callable. */
export { AsyncDirective, Directive, directive } from "lit-html/async-directive.js";
