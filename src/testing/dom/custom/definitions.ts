import { enqueueReaction } from "../base/reactions.ts";

/** What `customElements.define` read from a class. */
export interface ElementDefinition {
  name: string;
  /** The name, or the tag that a customised built-in extends. */
  localName: string;
  Class: CustomElementConstructor;
  observedAttributes: Set<string>;
  formAssociated: boolean;
  callbacks: Record<string, ((...values: unknown[]) => void) | undefined>;
  /** The elements that are being upgraded. One that `super()` has handed out becomes `null`. */
  upgrading: (Element | null)[];
}

export const definitionsByName: Map<string, ElementDefinition> = new Map();
export const definitionsByClass: Map<unknown, ElementDefinition> = new Map();

/** The elements whose constructor has run, which are the ones that get callbacks. */
export const customized: WeakMap<Element, ElementDefinition> = new WeakMap();

/** The `is` that an element was made with. A later change to the attribute has no effect. */
export const isValues: WeakMap<Element, string> = new WeakMap();

/** The definition for an element. Only the page has any, so template content stays inert. */
export function findDefinition(element: Element): ElementDefinition | undefined {
  if (element.ownerDocument !== document || !(element instanceof HTMLElement)) return;
  const definition = definitionsByName.get(element.localName) ??
    definitionsByName.get(isValues.get(element) ?? "");
  if (definition?.localName === element.localName) return definition;
}

/** Queues the callback `name`, if the element has it. */
export function enqueueCallback(
  element: Element,
  name: string,
  values: unknown[] = [],
  definition: ElementDefinition | undefined = customized.get(element),
): void {
  const callback = definition?.callbacks[name];
  if (callback) enqueueReaction(element, () => callback.apply(element, values));
}
