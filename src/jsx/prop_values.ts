// Each turns a prop's value, or a child, into a template's. A bundle has only those that its JSX needs.
import { nothing } from "lit-html";
import { controlValue } from "../core/template/control_value.ts";
import { convert, type Converter } from "../core/template/convert.ts";
import { keyedList, unwrapSignal } from "../core/template/html.ts";
import { inlineStyle } from "../core/template/inline_style.ts";
import { customProp } from "./custom_prop.ts";
import { handlerProp, repoint, toListener } from "./listeners.ts";
import { type PropKind, propKindOf } from "./prop_kinds.ts";

function orNothing(value: unknown): unknown {
  return value ?? nothing;
}

function toAttribute(value: unknown): unknown {
  return value === true ? "" : value === false ? nothing : orNothing(value);
}

/** For an attribute that `true` leaves empty and `false` takes away, a listener, or `ref`. */
export function attribute(value: unknown): unknown {
  return typeof value === "string" ? value : convert(value, toAttribute);
}

/** For an attribute that spells out `true` and `false`. */
export function spelled(value: unknown): unknown {
  return convert(value, orNothing);
}

/** For a Boolean property, such as `checked`. */
export function flag(value: unknown): unknown {
  return convert(value, Boolean);
}

/** For the `value` of a control. */
export function control(value: unknown): unknown {
  return convert(value, controlValue);
}

/** For an `<option>`'s value. With no attribute it would be the label, so `null` is an empty one. */
export function optionValue(value: unknown): unknown {
  return convert(value, (plain) => plain === null ? "" : toAttribute(plain));
}

/** For `style`, which is set through the CSSOM. */
export function style(value: unknown): unknown {
  return convert(value, (plain) => inlineStyle([plain]));
}

/** For what a custom element takes as a prop if it declares it, and otherwise as an attribute. */
export function customAttribute(value: unknown): unknown {
  return convert(value, (plain) => customProp(plain, toAttribute(plain)));
}

/** Like {@linkcode customAttribute}, where the attribute spells out `true` and `false`. */
export function customSpelled(value: unknown): unknown {
  return convert(value, (plain) => customProp(plain, orNothing(plain)));
}

/** For a custom element's property. */
export function customProperty(value: unknown): unknown {
  return convert(value, (plain) => customProp(plain, plain === undefined ? nothing : plain));
}

/** How one prop is written in a template. */
export interface PropBinding {
  name: string;
  /** Later spellings of the same name, as `className` is of `class`. The last with a value wins. */
  others?: string[];
  /** What stands before the value, such as `.checked=`. Empty for a directive on the element. */
  source: string;
  /** Whether the tag is a component's class that declares this prop. */
  isDeclared: boolean;
  /** Turns the prop's value into the template's. */
  prepare(value: unknown): unknown;
}

const PREPARERS: Record<Exclude<PropKind, "exactEvent">, Converter> = {
  attribute,
  spelled,
  flag,
  control,
  optionValue,
  style,
  customAttribute,
  customSpelled,
  customProperty,
  customHandler: (value) => convert(value, (plain) => handlerProp(plain, customProperty(plain))),
  use: (value) => convert(value, () => nothing),
};

export function bindingFor(
  name: string,
  tag: string,
  isCustom: boolean,
  isDeclared: boolean,
): PropBinding {
  const [kind, source] = propKindOf(name, tag, isCustom, isDeclared);
  if (kind !== "exactEvent") return { name, source, isDeclared, prepare: PREPARERS[kind] };
  const listener = toListener(tag, name);
  // This directive stays outermost, whatever signal or directive the value is.
  const prepare: Converter = (value) =>
    repoint({ name: name.slice(3) }, unwrapSignal(convert(value, listener)));
  return { name, source, isDeclared, prepare };
}

/** Turns a child in JSX into what `html` takes between tags. */
export function child(value: unknown): unknown {
  return typeof value === "string" || typeof value === "number" ? value : convert(value, toChild);
}

/** Like {@linkcode child}, for where no `html` will see a signal. */
export function innerChild(value: unknown): unknown {
  return unwrapSignal(child(value));
}

function toChild(value: unknown): unknown {
  // `condition && <p />` is how a child is left out.
  if (typeof value === "boolean" || value == null) return nothing;
  return Array.isArray(value) ? keyedList(value) ?? value.map(innerChild) : value;
}
