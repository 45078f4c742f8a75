// Writes a prop's value to its attribute.
import { sinkOf } from "../template/binding_kinds.ts";
import { assertText } from "../template/sinks.ts";
import { toAttribute } from "./attributes.ts";
import type { ElementLifecycle } from "./host.ts";
import type { PropStore } from "./props.ts";

/** The text that a prop has as an attribute. */
export function propText(props: PropStore, name: string): string | null {
  return toAttribute(props.typeOf(name), props.get(name));
}

/** Writes a prop's attribute, and does not read the change back into the prop. */
export function reflect(host: ElementLifecycle, attribute: string, text: string | null): void {
  const { element } = host, { localName } = element;
  if (element.getAttribute(attribute) === text) return;
  assertText(sinkOf(localName, attribute), localName, attribute, text);
  host.ignoreNext(attribute);
  if (text === null) element.removeAttribute(attribute);
  else element.setAttribute(attribute, text);
}
