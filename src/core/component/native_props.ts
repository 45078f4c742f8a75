// A prop hides the element's own property of the same name. Where that one is mirrored by an
// attribute, the prop has to write the attribute too, or `hidden` would hide nothing.

const OF_ANY_ELEMENT =
  /^(accessKey|auto(capitalize|correct|focus)|className|contentEditable|dir|draggable|enterKeyHint|hidden|id|inert|inputMode|lang|part|popover|role|slot|spellcheck|tabIndex|title|translate|aria[A-Z](?!.*Element).*)$/;
const OF_BUILT_INS =
  /^(alt|disabled|href|multiple|name|open|placeholder|readOnly|required|src|target|type)$/;
/** These are on while the attribute is there, whatever its text. */
const BY_PRESENCE = /^(autofocus|disabled|hidden|inert|multiple|open|readonly|required)$/;
/** The attribute's text for `false` and for `true`, where it has words of its own. */
const WORDS: Record<string, (string | null)[]> = {
  autocorrect: ["off", "on"],
  popover: [null, ""],
  translate: ["no", "yes"],
};

/** The attribute that mirrors the native property `name`, if one does. */
export function nativeAttribute(name: string, isBuiltIn: boolean): string | undefined {
  if (!OF_ANY_ELEMENT.test(name) && !(isBuiltIn && OF_BUILT_INS.test(name))) return;
  return name.replace(/^aria/, "aria-").replace("className", "class").toLowerCase();
}

/** A value of the native property's type, for a prop that has no initial value. */
export function nativeSample(attribute: string): unknown {
  return BY_PRESENCE.test(attribute) ? false : attribute === "tabindex" ? 0 : "";
}

/** Whether `text` is the attribute's own word for `false`. */
export function isNativeFalse(attribute: string, text: string): boolean {
  return WORDS[attribute]?.[0] === text;
}

/** The text that the attribute gets for `value`, where it has `current` so far. */
export function nativeText(
  attribute: string,
  value: unknown,
  current: string | null,
): string | null {
  // An object is the component's own data, which only shares the name.
  if (value === Object(value)) return current;
  if (BY_PRESENCE.test(attribute)) return value ? current ?? "" : null;
  // An empty `title` or `lang` overrides the one above it, so none is added for an empty default.
  if (value == null || (value === "" && current === null)) return null;
  return typeof value === "boolean" && WORDS[attribute] ? WORDS[attribute][+value] : String(value);
}
