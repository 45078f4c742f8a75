/** Renders a string that you trust as SVG. */
export { unsafeSVG } from "lit-html/directives/unsafe-svg.js";
