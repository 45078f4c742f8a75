// What a property binding needs beyond an assignment, whether it comes from a tag or a spread.

/** The attribute that the property `name` stands for, if it stands for one. */
export function attributeFor(name: string): string {
  return name === "className" ? "class" : name === "htmlFor" ? "for" : name;
}

/** Removes that attribute, and says whether there was one. `ariaLabel` and `volume` have none. */
export function dropAttribute(element: Element, name: string): boolean {
  const attribute = attributeFor(name);
  return element.hasAttribute(attribute) && !element.toggleAttribute(attribute);
}

/** Whether the DOM would spell out an absent value of a built-in property, as "null" or as 0. */
export function spellsNull(element: Element | undefined, name: string): boolean {
  return /string|number/.test(typeof element?.[name as keyof Element]) &&
    !/^(text|inner|outer)/.test(name);
}

/** Whether a control's `name` can be changed by its options or its limits. */
export function isFitted(tag: string, name: string): boolean {
  return /^(input|select)$/.test(tag) && /^(value|selectedIndex)/.test(name);
}
