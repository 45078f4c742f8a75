// What `customElements.define` has recorded, and how an element is constructed or upgraded from it.
// linkedom runs a constructor on every copy of an element, and hides the attributes from it.
import { dropReactions, enqueueReaction } from "../base/reactions.ts";
import { classOfTag, type NodeClass } from "../base/classes.ts";
import { attributesOf } from "../base/linked_list.ts";
import { watchers } from "../base/patch.ts";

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

/** Elements whose upgrade has begun. One that failed is not tried again. */
const attempted = new WeakSet<Element>();

/** What `super()` does in the constructor of a custom element. */
export function constructCustomElement(Base: NodeClass, Class: CustomElementConstructor): Element {
  const definition = definitionsByClass.get(Class);
  if (!definition || classOfTag(definition.localName) !== Base) {
    throw new TypeError(`Illegal constructor: ${Class?.name} is not defined for this interface`);
  }
  const { name, localName, upgrading } = definition;
  if (!upgrading.length) {
    const element = Reflect.construct(Base, [document, localName], Class);
    if (name !== localName) isValues.set(element, name);
    customized.set(element, definition);
    return element;
  }
  const [element] = upgrading.splice(-1, 1, null);
  if (!element) throw new TypeError(`<${name}>: this element has already been constructed`);
  return Object.setPrototypeOf(element, Class.prototype);
}

/** Queues the upgrade of an element, if its tag is defined and it has had none. */
export function tryUpgrade(element: Element): void {
  const definition = !customized.has(element) && findDefinition(element);
  if (definition) enqueueReaction(element, () => upgrade(element, definition));
}

function upgrade(element: Element, definition: ElementDefinition): void {
  if (attempted.has(element)) return;
  attempted.add(element);
  // These callbacks join the element's own queue, which goes on after the constructor.
  const { Class, observedAttributes, upgrading } = definition;
  for (const { name, value } of attributesOf(element)) {
    if (!observedAttributes.has(name)) continue;
    enqueueCallback(element, "attributeChangedCallback", [name, null, value, null], definition);
  }
  if (element.isConnected) enqueueCallback(element, "connectedCallback", [], definition);
  upgrading.push(element);
  try {
    if (new Class() !== element) {
      throw new TypeError(`<${definition.name}>: its constructor returned another object`);
    }
  } catch (error) {
    dropReactions(element);
    throw error;
  } finally {
    upgrading.pop();
  }
  customized.set(element, definition);
  for (const watcher of watchers.upgrade) watcher(element);
}

/** Gives the custom element that stands for the new, plain `element`, as `createElement` does. */
export function constructNow(element: Element): Element {
  const definition = findDefinition(element);
  if (!definition) return element;
  try {
    const made = new definition.Class();
    if (!attributesOf(made).length && !made.firstChild && !made.parentNode) return made;
    throw new DOMException(
      `<${definition.name}>: a constructor must not add attributes or children`,
      "NotSupportedError",
    );
  } catch (error) {
    globalThis.reportError(error);
    attempted.add(element);
    return Object.setPrototypeOf(element, HTMLUnknownElement.prototype);
  }
}
