// Lets a build run the checks of the run-time code on what a script has written out.
import { bare, keyOf, type MaybeNode, propertiesOf, textOf } from "../../compiler/syntax.ts";

/**
 * An object literal as an object, if all of its keys are known. A value is a text, a Boolean, another
 * such object, or else `undefined`.
 */
export function literalObject(node: MaybeNode): Record<string, unknown> | undefined {
  const properties = propertiesOf(node);
  if (!properties?.every((property) => (keyOf(property) ?? "__proto__") !== "__proto__")) return;
  return Object.fromEntries(properties.map((property) => {
    const value = property.type === "ObjectProperty" ? bare(property.value) : undefined;
    const known = value?.type === "BooleanLiteral" ? value.value : textOf(value);
    return [keyOf(property), known ?? literalObject(value)];
  }));
}

export function passes(check: () => void): boolean {
  try {
    check();
    return true;
  } catch {
    return false;
  }
}
