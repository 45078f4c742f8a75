/** lit-html's own names, which Mortise passes on unchanged. */
export { nothing, render, type TemplateResult } from "lit-html";
