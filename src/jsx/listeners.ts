import { type AttributePart, nothing } from "lit-html";
import { Directive, directive, type DirectiveResult } from "lit-html/directive.js";
import type { Converter } from "../core/template/convert.ts";
import { isNativeHandler } from "../core/template/sinks.ts";

class ExactEvent extends Directive {
  render(_type: string, listener: unknown): unknown {
    return listener;
  }

  override update(part: AttributePart, [name, listener]: [string, unknown]): unknown {
    Object.assign(part, { name });
    return listener;
  }
}

/** Points an `@` binding at the event `type`, which markup may have no way to spell. */
export const exactEvent: (type: string, listener: unknown) => DirectiveResult =
  /* @__PURE__ */ directive(ExactEvent);

/** Makes the converter for the prop `name`, which takes nothing but a listener. */
export function toListener(tag: string, name: string): Converter {
  let hasWarned = false;
  return (value) => {
    if (typeof value === "function" || Object(value).handleEvent) return value;
    // `condition && handler` is how a listener is left out.
    if (value && !hasWarned) {
      hasWarned = true;
      console.warn(`<${tag}>: ${name} is ignored, as its value is no listener; give it a function`);
    }
    return nothing;
  };
}

/** A late prop gets a new directive each time that it comes back, so the element keeps the list. */
const handlersByElement = /* @__PURE__ */ new WeakMap<Element, Set<string>>();

class HandlerProp extends Directive {
  render(value: unknown): unknown {
    return value;
  }

  override update({ element, name, options }: AttributePart, [value]: unknown[]): unknown {
    const names = handlersByElement.get(element) ?? new Set();
    if (name in element || names.has(name)) return value;
    handlersByElement.set(element, names.add(name));
    const lowerName = name.toLowerCase();
    const type = (isNativeHandler(element, lowerName) ? lowerName : name).slice(2);
    element.addEventListener(type, (event) => {
      const handler = Reflect.get(element, name);
      // An element that was defined since may have the property, and then calls it itself.
      if (typeof handler === "function" && !(name in Object.getPrototypeOf(element))) {
        handler.call(options?.host ?? element, event);
      }
    });
    return value;
  }
}

/**
 * By its name alone, `oncamelEvent` cannot be told from a property such as `onlineUsers`. So both are
 * properties, and one that the element lacks handles its event as `onclick` does.
 */
export const handlerProp: (value: unknown) => DirectiveResult = /* @__PURE__ */ directive(
  HandlerProp,
);
