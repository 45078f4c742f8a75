/** Shows a placeholder until a promise resolves. */
export { until } from "lit-html/directives/until.js";
