// The one place that loads these, so that the npm build can put their code here.
export { ariaAttributes } from "aria-attributes";
export { htmlElementAttributes } from "html-element-attributes";
export { htmlEventAttributes } from "html-event-attributes";
export { htmlTagNames } from "html-tag-names";
export { svgTagNames } from "svg-tag-names";
