/** Sets an element's classes from an object of flags. */
export { classMap } from "lit-html/directives/class-map.js";
