import { computed, Signal } from "@preact/signals-core";
import { nothing } from "lit-html";
import { getDirectiveClass } from "lit-html/directive-helpers.js";
import { controlValue } from "./control_value.ts";
import { customProp } from "./custom_prop.ts";
import { inlineStyle } from "./inline_style.ts";

/** Turns what JSX was given into what `html` takes. */
export type Converter = (value: unknown) => unknown;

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

/** Converts a value, or each value of a signal. A directive speaks for itself. */
export function convert(value: unknown, converter: Converter): unknown {
  if (value instanceof Signal) return computed(() => convert(value.value, converter));
  return getDirectiveClass(value) ? value : converter(value === nothing ? undefined : value);
}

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
    if (name === "style") return bind("style=", inlineStyle);
    if (name === "ref") return bind("ref=", toAttribute);
    // `html` lower-cases the rest of a native event's name.
    if (/^on[A-Z]/.test(name)) {
      return bind(`on${name[2].toLowerCase()}${name.slice(3)}=`, toAttribute);
    }
    if (name === "value" && /^(input|select|textarea)$/.test(tag)) {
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
