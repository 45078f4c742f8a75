// What each kind of binding gives, in every back end. A row is `[tag, name, value, expected, options]`.
//
// `name` is spelled as in `html`, and `value` is source code. `expected` is the element's attributes in
// order of name, then `|` and its text if it has any. `REFUSED` is an error, and no attribute.
//
// | Option     | Meaning                                                                            |
// | ---------- | ---------------------------------------------------------------------------------- |
// | `only`     | The syntaxes that can say it, of `html spread view jsx`. By default all can.       |
// | `read`     | `expected` is this property, for state that only a server writes as an attribute.  |
// | `fixed`    | Another attribute of the tag.                                                      |
// | `calls`    | In a browser `note` is called once: by this event, or with `true` as it renders.   |
// | `reported` | A part of the checker's report, or that by syntax. Without it there is no report.  |

export const REFUSED = "refused";

/** A component, whose text shows its props. */
const CARD = "case-card";
/** A custom element that nothing defines. */
const OTHER = "case-other";
const SCRIPT_URL = '"javascript:void 0"';

// deno-fmt-ignore
export const CASES = [
  // Attributes
  ["p", "title", '"a"', "title=a"],
  ["p", "title", "null", "title=", { only: "html view" }],
  ["p", "title", "null", "", { only: "spread jsx" }],
  ["p", "title", "nothing", ""],
  ["p", "data-count", "0", "data-count=0"],
  ["p", "data-run", "note", REFUSED, { only: "spread" }],
  ["p", "data-user", "({ id: 1 })", REFUSED, { only: "spread" }],
  ["input", "list", '"teas"', "list=teas"],

  // Boolean attributes
  ["button", "?disabled", "true", "disabled="],
  ["button", "?disabled", "false", ""],
  ["button", "disabled", "false", "disabled=false", { only: "html view", reported: "is on too" }],
  ["video", "?muted", "true", true, { read: "muted" }],

  // Enumerated attributes
  ["p", "aria-hidden", "false", "aria-hidden=false"],
  ["p", "draggable", "false", "draggable=false"],
  ["p", ".spellcheck", "false", "spellcheck=false"],
  ["p", ".translate", "false", "translate=no", { only: "html spread view" }],
  ["p", ".translate", "nothing", ""],
  [CARD, ".translate", "false", "translate=no|default", { only: "html spread view" }],

  // Namespaced attributes
  ["use", "xlink:href", '"#a"', "{http://www.w3.org/1999/xlink}xlink:href=#a"],
  ["use", "xml:lang", '"de"', "{http://www.w3.org/XML/1998/namespace}xml:lang=de"],
  ["p", "xml:lang", '"de"', "xml:lang=de"],

  // Properties of built-in elements
  ["p", ".className", '"a"', "class=a"],
  ["label", ".htmlFor", '"a"', "for=a"],
  ["p", ".tabIndex", "1", "tabindex=1"],
  ["p", ".title", "null", ""],
  ["p", ".title", "nothing", "", { fixed: 'title="a"', only: "html view" }],
  ["p", ".hidden", "nothing", "hidden=", { fixed: "hidden", only: "html view" }],
  ["p", ".textContent", '"<b>"', "|<b>", { only: "html spread view" }],
  ["input", ".value", '"a"', "a", { read: "value" }],
  ["input", ".value", "undefined", "", { read: "value", fixed: 'value="a"', only: "html" }],
  ["input", ".checked", "true", true, { read: "checked", fixed: 'type="checkbox"' }],
  ["option", ".value", "null", "value="],

  // Listeners and refs
  ["p", "@click", "note", "", { calls: "click" }],
  ["p", "onclick", "note", "", { calls: "click", only: "html spread jsx" }],
  ["p", "onKeyDown", "note", "", { calls: "keydown", only: "html spread jsx" }],
  ["p", "onfocusin", "false as const", "", { only: "html spread jsx" }],
  [CARD, "onpick", "note", "|default", { calls: "pick", only: "html spread jsx" }],
  [OTHER, "online", '"yes"', "online=yes", { only: "html view jsx" }],
  ["p", "ref", "note", "", { calls: true, only: "html view jsx" }],

  // Custom elements
  [CARD, "label", '"a"', "label=a|a", { only: "html view" }],
  [CARD, ".label", '"a"', "|a"],
  [CARD, ".label", "nothing", "|default"],
  [CARD, "user-data", "({ id: 1 })", "|default1", { only: "html view jsx" }],
  [CARD, "user-data", "null", "|default", { only: "html view jsx" }],
  [CARD, "onbindprops", '() => ({ label: "a" })', "|a", { only: "html" }],
  [OTHER, "user-data", "({ id: 1 })", "", { only: "html view jsx" }],
  [OTHER, ".className", "null", ""],

  // Guarded sinks
  ["p", ".innerHTML", '"<b></b>"', REFUSED, { reported: "refuses a string" }],
  ["p", ".outerHTML", '"<b></b>"', REFUSED, { reported: "refuses a string" }],
  ["iframe", "srcdoc", '"<b></b>"', REFUSED],
  ["iframe", ".srcdoc", '"<b></b>"', REFUSED, { reported: "refuses a string" }],
  ["iframe", "srcdoc", "null", "srcdoc=", { only: "html view" }],
  ["p", "onclick", '"void 0"', REFUSED, { reported: { html: "needs a function" } }],
  ["p", "onfocusin", '"void 0"', REFUSED, { reported: { html: "needs a function" } }],
  [OTHER, "onmouseover", '"void 0"', REFUSED, { only: "html view jsx", reported: { html: "needs a function" } }],
  ["script", ".textContent", '"void 0"', REFUSED],
  ["a", ".protocol", '"javascript"', REFUSED],
  ["a", "href", '"/find?q=javascript:"', "href=/find?q=javascript:"],
  ["a", "href", SCRIPT_URL, REFUSED],
  ["a", ".href", SCRIPT_URL, REFUSED],
  ["a", "title", SCRIPT_URL, "title=javascript:void 0"],
  ["form", "action", SCRIPT_URL, REFUSED],
  ["button", ".formAction", SCRIPT_URL, REFUSED],
  ["iframe", "src", SCRIPT_URL, REFUSED],
  ["iframe", "src", '"data:text/html,a"', REFUSED],
  ["script", ".src", '" DATA:,void 0"', REFUSED],
  ["object", "data", SCRIPT_URL, REFUSED],
  ["object", "data", '"data:image/svg+xml,a"', REFUSED],
  ["use", "xlink:href", SCRIPT_URL, REFUSED],
  ["animate", "values", '"#a;javascript:void 0"', REFUSED],
  [CARD, ".href", SCRIPT_URL, `${REFUSED}|default`],
  [CARD, "onbindprops", `() => ({ href: ${SCRIPT_URL} })`, `${REFUSED}|default`, { only: "html" }],
];
