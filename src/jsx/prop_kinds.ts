// Translates a JSX prop to a binding of `html`. The run-time path and the build both go by this file.
import {
  attributeFor,
  isControlFlag,
  isControlValue,
  isCustomElement,
  spellsBooleans,
} from "../core/template/binding_kinds.ts";

/** Most kinds have the name of their function in `prop_values.ts`. */
export type PropKind =
  | "attribute"
  | "spelled"
  | "flag"
  | "control"
  | "optionValue"
  | "style"
  | "customAttribute"
  | "customSpelled"
  | "customProperty"
  | "customHandler"
  | "exactEvent"
  | "use";

/** What a tag or a prop may be called. Names become markup, and may come from data. */
export const NAME = /^[a-z][\p{L}\d_:.-]*$/iu;

/** The camel-case names that every element has as attributes. */
const GLOBAL = /^(tabIndex|accessKey|contentEditable|inputMode|enterKeyHint)$/;

/**
 * Gives a prop's kind, and what stands before its value in a template, such as `.checked=`.
 *
 * It chooses by names alone, never by a value or by what is defined so far: the choice has to last
 * for the element's life, and a server has to make the same one.
 */
export function propKindOf(
  name: string,
  tag: string,
  isCustom: boolean,
  isDeclared: boolean,
): [kind: PropKind, source: string] {
  if (name.startsWith("on:")) {
    // The name in the markup only has to be safe, and to differ from the others in lower case too.
    const encoded = name.slice(3).replace(/[^a-z]/g, (letter) => `-${letter.charCodeAt(0)}`);
    return ["exactEvent", `@on${encoded}=`];
  }
  if (/^use(:|$)/.test(name)) return ["use", ""];
  if (!isDeclared) {
    if (name === "style") return ["style", "style="];
    if (name === "ref") return ["attribute", "ref="];
    // `html` lower-cases the rest of a native event's name.
    if (/^on[A-Z]/.test(name)) return ["attribute", `on${name[2].toLowerCase()}${name.slice(3)}=`];
    if (isControlValue(tag, name)) return ["control", ".value="];
    if (name === "value" && tag === "option") return ["optionValue", "value="];
    if (isControlFlag(tag, name)) return ["flag", `.${name}=`];
  }
  const attribute = attributeFor(name);
  const isSpelled = spellsBooleans(name);
  if (!isCustom || attribute === "class") {
    return [isSpelled ? "spelled" : "attribute", `${attribute}=`];
  }
  // An attribute cannot keep a capital, so on a custom element such a name can only be a property.
  const isProperty = isDeclared ||
    isCustomElement(tag) && /^(value|checked)$|^\w*[A-Z]\w*$/.test(name) && !GLOBAL.test(name);
  if (!isProperty) return [isSpelled ? "customSpelled" : "customAttribute", `${attribute}=`];
  return [!isDeclared && name.startsWith("on") ? "customHandler" : "customProperty", `.${name}=`];
}
