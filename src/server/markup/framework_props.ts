import { fromAttribute, typeOfValue } from "../../core/component/attributes.ts";
import type { Instance } from "../../core/component/lifecycle.ts";
import type { ServerLifecycle } from "../server_lifecycle.ts";
import type { Transfer } from "../transfer.ts";

/**
 * Reads the attributes that a framework's server writes for what it sets as properties in a browser.
 * It names them as the property is named, and Svelte writes `String(value)` even of an object.
 */
export function readFrameworkProps(
  component: ServerLifecycle,
  instance: Instance,
  transfer: Transfer,
): void {
  const { element, props } = component;
  for (const { name, attribute, type = typeOfValue(instance[name]) } of props.declared.values()) {
    const text = element.getAttribute(name);
    if (text === null || !attribute) continue;
    const isOwn = attribute === name.toLowerCase();
    const isNoJson = (type === Array || type === Object) && !/^\s*([[{]|null\s*$)/.test(text);
    if (isNoJson || /^\[object \w+\]/.test(text)) {
      // The browser would try to read it too.
      if (isOwn) element.removeAttribute(attribute);
    } else if (!isOwn && !element.hasAttribute(attribute)) {
      try {
        const value = fromAttribute(type, text);
        component.setProp(name, value);
        transfer.addProp(component, name, value);
      } catch {
        // It is not the prop's attribute, so it may mean something else, and is no fault.
      }
    }
  }
}
