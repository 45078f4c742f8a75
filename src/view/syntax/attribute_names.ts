/** `[(name)]`, `[name]`, `(name)`, `#name`, or a plain name. */
export const FORMS = /^(?:\[\(([\w$-]+)\)\]|\[([\w$].*)\]|\(([^()]+)\)|#([\w$-]+)|([^[(#].*))$/;

/** The properties of built-in elements that people spell as their attributes. */
export const PROPERTIES: Record<string, string> = {
  colspan: "colSpan",
  for: "htmlFor",
  innerhtml: "innerHTML",
  maxlength: "maxLength",
  readonly: "readOnly",
  rowspan: "rowSpan",
  tabindex: "tabIndex",
  textcontent: "textContent",
};
