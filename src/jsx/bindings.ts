import { nothing } from "lit-html";
import { controlValue } from "../core/template/control_value.ts";
import { convert, type Converter } from "../core/template/convert.ts";
import { unwrapSignal } from "../core/template/html.ts";
import { CONTROL } from "../core/template/html_elements.ts";
import { inlineStyle } from "../core/template/inline_style.ts";
import { attributeFor } from "../core/template/properties.ts";
import { customProp } from "./custom_prop.ts";
import { exactEvent, handlerProp, toListener } from "./listeners.ts";

/** How one prop is written in a template. */
export interface Binding {
  name: string;
  /** What stands before the value, such as `.checked=`. Empty for a directive on the element. */
  source: string;
  /** Turns the prop's value into the template's. */
  prepare(value: unknown): unknown;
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
  /** `wrap` gives a directive that stays outermost, whatever signal or directive the value is. */
  const bind = (source: string, converter: Converter, wrap?: Converter): Binding => ({
    name,
    source,
    prepare: wrap
      ? (value) => wrap(unwrapSignal(convert(value, converter)))
      : (value) => convert(value, converter),
  });
  if (name.startsWith("on:")) {
    const type = name.slice(3);
    // The name in the markup only has to be safe, and to differ from the others in lower case too.
    const stand = type.replace(/[^a-z]/g, (letter) => `-${letter.charCodeAt(0)}`);
    return bind(`@on${stand}=`, toListener(tag, name), (value) => exactEvent(type, value));
  }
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
  const attribute = attributeFor(name);
  const toText = SPELLS_BOOLEANS.test(name) ? orNothing : toAttribute;
  if (!isCustom || attribute === "class") return bind(`${attribute}=`, toText);
  // An attribute cannot keep a capital, so on a custom element such a name can only be a property.
  const isProperty = isDeclared ||
    tag.includes("-") && /^(value|checked)$|^\w*[A-Z]\w*$/.test(name) && !GLOBAL.test(name);
  return isProperty
    ? bind(
      `.${name}=`,
      (value) => customProp(value, value === undefined ? nothing : value),
      !isDeclared && name.startsWith("on") ? handlerProp : undefined,
    )
    : bind(`${attribute}=`, (value) => customProp(value, toText(value)));
}

function orNothing(value: unknown): unknown {
  return value ?? nothing;
}

function toAttribute(value: unknown): unknown {
  return value === true ? "" : value === false ? nothing : orNothing(value);
}
