import { type AttributePart, noChange, nothing } from "lit-html";
import { Directive, directive, type DirectiveResult } from "lit-html/directive.js";
import { report, runningJob } from "../core/reactivity/scheduler.ts";
import { eventTypeOf } from "../core/template/binding_kinds.ts";
import type { Converter } from "../core/template/convert.ts";

class Repoint extends Directive {
  render(_target: object, value: unknown): unknown {
    return value;
  }

  override update(part: AttributePart, [target, value]: [object, unknown]): unknown {
    Object.assign(part, target);
    return value;
  }
}

/**
 * Points a binding at another element, or at an event's name that markup has no way to spell, and
 * then binds `value`.
 */
export const repoint: (
  target: { element: Element } | { name: string },
  value: unknown,
) => DirectiveResult = /* @__PURE__ */ directive(Repoint);

/** Makes the converter for the prop `name`, which takes nothing but a listener. */
export function toListener(tag: string, name: string): Converter {
  return (value) => {
    if (typeof value === "function" || Object(value).handleEvent) return value;
    // `condition && handler` is how a listener is left out.
    if (!value) return nothing;
    throw new TypeError(
      `<${tag}>: ${name} needs a function, and is given a value of type ${typeof value}`,
    );
  };
}

/** The properties that an element has only because JSX set them, as `condition && handler` does. */
const addedByElement = /* @__PURE__ */ new WeakMap<Element, Set<string>>();

class HandlerProp extends Directive {
  render(_value: unknown, prepared: unknown): unknown {
    return prepared;
  }

  override update({ element, name }: AttributePart, [value, prepared]: unknown[]): unknown {
    if (name in Object.getPrototypeOf(element)) return prepared;
    const added = addedByElement.get(element) ?? new Set();
    if (!(name in element)) addedByElement.set(element, added.add(name));
    if (typeof value !== "function" || !added.has(name)) return prepared;
    const type = eventTypeOf(element, name);
    const problem =
      `<${element.localName}> has no property ${name}; to listen, write on:${type}. ` +
      `If it is a property, define the element before this renders`;
    report(new TypeError(problem), runningJob);
    return noChange;
  }
}

/**
 * Binds `prepared` to a property such as `onlineUsers`. `oncamelEvent` is one too, so a function is
 * refused where the element has no such property: it was meant to listen, and nothing would call it.
 */
export const handlerProp: (value: unknown, prepared: unknown) => DirectiveResult =
  /* @__PURE__ */ directive(HandlerProp);
