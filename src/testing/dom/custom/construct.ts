// linkedom runs a constructor on every copy of an element, and hides the attributes from it.
import { classOfTag, type NodeClass } from "../base/classes.ts";
import { attributesOf } from "../base/linked_list.ts";
import { dropReactions, enqueueReaction } from "../base/reactions.ts";
import {
  customized,
  definitionsByClass,
  type ElementDefinition,
  enqueueCallback,
  findDefinition,
  isValues,
} from "./definitions.ts";
import { watchers } from "../base/patch.ts";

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
