// A prop hides the element's own property of the same name. Where that one is mirrored by an
// attribute, the prop has to write the attribute too, or `hidden` would hide nothing.
import { attributeFor, BOOLEAN_WORDS, isBooleanAttribute } from "../template/binding_kinds.ts";

const OF_ANY_ELEMENT =
  /^(accessKey|auto(capitalize|focus)|className|contentEditable|dir|enterKeyHint|hidden|id|inert|inputMode|lang|part|popover|role|slot|tabIndex|title|aria[A-Z](?!.*Element).*)$/;
const OF_BUILT_INS =
  /^(alt|disabled|href|multiple|name|open|placeholder|readOnly|required|src|target|type)$/;

/** The attribute's text for `false` and for `true`, where it has words of its own. */
function wordsOf(attribute: string): (string | null)[] | undefined {
  return attribute === "popover" ? [null, ""] : BOOLEAN_WORDS[attribute];
}

/** The attribute that mirrors the native property `name`, if one does. */
export function nativeAttribute(name: string, isBuiltIn: boolean): string | undefined {
  const isNative = OF_ANY_ELEMENT.test(name) || Object.hasOwn(BOOLEAN_WORDS, name) ||
    (isBuiltIn && OF_BUILT_INS.test(name));
  if (isNative) return attributeFor(name).replace(/^aria/, "aria-").toLowerCase();
}

/** A value of the native property's type, for a prop that has no initial value. */
export function nativeSample(attribute: string): unknown {
  return isBooleanAttribute(attribute) ? false : attribute === "tabindex" ? 0 : "";
}

/** The attribute's own word for `false`, if it has one. */
export function wordForFalse(attribute: string): string | null | undefined {
  return wordsOf(attribute)?.[0];
}

/** The text that the attribute gets for `value`, where it has `current` so far. */
export function nativeText(
  attribute: string,
  value: unknown,
  current: string | null,
): string | null {
  // An object is the component's own data, which only shares the name.
  if (value === Object(value)) return current;
  if (isBooleanAttribute(attribute)) return value ? current ?? "" : null;
  // An empty `title` or `lang` overrides the one above it, so none is added for an empty default.
  if (value == null || (value === "" && current === null)) return null;
  const words = typeof value === "boolean" && wordsOf(attribute);
  return words ? words[+value] : String(value);
}
