import { nothing } from "lit-html";
import { convert, type Converter } from "../core/template/convert.ts";
import { unwrapSignal } from "../core/template/html.ts";
import { exactEvent, handlerProp, toListener } from "./listeners.ts";
import { kindOf, type PropKind } from "./prop_kinds.ts";
import {
  attribute,
  control,
  customAttribute,
  customProperty,
  customSpelled,
  flag,
  optionValue,
  spelled,
  style,
} from "./prop_values.ts";

/** How one prop is written in a template. */
export interface Binding {
  name: string;
  /** Later spellings of the same name, as `className` is of `class`. The last with a value wins. */
  others?: string[];
  /** What stands before the value, such as `.checked=`. Empty for a directive on the element. */
  source: string;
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
): Binding {
  const [kind, source] = kindOf(name, tag, isCustom, isDeclared);
  if (kind !== "exactEvent") return { name, source, prepare: PREPARERS[kind] };
  const listener = toListener(tag, name);
  return {
    name,
    source,
    // This directive stays outermost, whatever signal or directive the value is.
    prepare: (value) => exactEvent(name.slice(3), unwrapSignal(convert(value, listener))),
  };
}
