/** Sets an element's inline styles from an object. */
export { styleMap } from "lit-html/directives/style-map.js";
