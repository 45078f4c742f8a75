import { noChange, nothing } from "lit-html";
import {
  type AttributePart,
  Directive,
  directive,
  type DirectiveResult,
} from "lit-html/directive.js";
import { definitionsByTag } from "../component/define.ts";
import { report, runningJob } from "../reactivity/scheduler.ts";
import { assertBindable } from "../template/sinks.ts";

class CustomProp extends Directive {
  #value: unknown;

  render(_value: unknown, fallback: unknown): unknown {
    return fallback;
  }

  override update({ element, name }: AttributePart, [value, fallback]: unknown[]): unknown {
    const previous = this.#value;
    this.#value = value;
    const definition = definitionsByTag.get(element.localName) ??
      definitionsByTag.get(element.getAttribute("is")!);
    // In a `<template>`'s content the element is not upgraded, and only attributes are copied.
    if (!definition?.props.has(name) || !("setProps" in element)) return fallback;
    if (Object.is(value, previous)) return noChange;
    try {
      assertBindable(element, name, value);
      Reflect.set(element, name, value === undefined ? nothing : value);
    } catch (error) {
      report(error, runningJob);
    }
    return noChange;
  }
}

/**
 * Gives `value` to a component's declared prop as it is, or its default for `undefined`. Where the
 * element declares no such prop, or is not defined yet, `fallback` is bound in the usual way.
 */
export const customProp: (value: unknown, fallback: unknown) => DirectiveResult =
  /* @__PURE__ */ directive(CustomProp);
