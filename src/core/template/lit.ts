/** lit-html's own names, which Mortise passes on unchanged. */
export { nothing, type TemplateResult } from "lit-html";
