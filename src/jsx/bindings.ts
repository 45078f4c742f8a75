import { nothing } from "lit-html";
import { controlValue } from "../template/control_value.ts";
import type { Converter } from "../template/convert.ts";
import { CONTROL } from "../template/html_elements.ts";
import { inlineStyle } from "../template/inline_style.ts";
import { customProp } from "./custom_prop.ts";

/** How one prop is written in a template. */
export interface Binding {
  name: string;
  /** What stands before the value, such as `.checked=`. Empty for a directive on the element. */
  source: string;
  converter: Converter;
}

/** For these, "false" is a value, and means something other than no attribute. */
const SPELLS_BOOLEANS = /^(aria-|data-|(draggable|spellcheck|contenteditable)$)/i;
/** The camel-case names that every element has as attributes. */
const GLOBAL = /^(tabIndex|accessKey|contentEditable|inputMode|enterKeyHint)$/;

/**
 * Chooses by names alone, never by a value or by what is defined so far: the choice has to last for
 * the element's life, and a server has to make the same one.
 */
export function bindingFor(
  name: string,
  tag: string,
  isCustom: boolean,
  isDeclared: boolean,
): Binding {
  const bind = (source: string, converter: Converter): Binding => ({ name, source, converter });
  if (/^use(:|$)/.test(name)) return bind("", () => nothing);
  if (!isDeclared) {
    if (name === "style") return bind("style=", (value) => inlineStyle([value]));
    if (name === "ref") return bind("ref=", toAttribute);
    // `html` lower-cases the rest of a native event's name.
    if (/^on[A-Z]/.test(name)) {
      return bind(`on${name[2].toLowerCase()}${name.slice(3)}=`, toAttribute);
    }
    if (name === "value" && CONTROL.test(tag)) {
      return bind(".value=", controlValue);
    }
    if (!tag.includes("-") && /^(checked|indeterminate|muted|selected)$/.test(name)) {
      return bind(`.${name}=`, Boolean);
    }
  }
  const attribute = name === "className" ? "class" : name === "htmlFor" ? "for" : name;
  const toText = SPELLS_BOOLEANS.test(name) ? orNothing : toAttribute;
  if (!isCustom || attribute === "class") return bind(`${attribute}=`, toText);
  // An attribute cannot keep a capital, so on a custom element such a name can only be a property.
  const isProperty = isDeclared ||
    tag.includes("-") && /^(value|checked)$|^\w*[A-Z]\w*$/.test(name) && !GLOBAL.test(name);
  return isProperty
    ? bind(`.${name}=`, (value) => customProp(value, value === undefined ? nothing : value))
    : bind(`${attribute}=`, (value) => customProp(value, toText(value)));
}

function orNothing(value: unknown): unknown {
  return value ?? nothing;
}

function toAttribute(value: unknown): unknown {
  return value === true ? "" : value === false ? nothing : orNothing(value);
}
