import { noChange, nothing } from "lit-html";
import {
  type AttributePart,
  Directive,
  directive,
  type DirectiveResult,
} from "lit-html/directive.js";
import { getCommittedValue, setCommittedValue } from "lit-html/directive-helpers.js";
import { definitionsByTag } from "../core/component/define.ts";
import { LIFECYCLE, type MaybeHost } from "../core/component/host.ts";
import { report, runningJob } from "../core/reactivity/scheduler.ts";
import { sinkOf } from "../core/template/binding_kinds.ts";
import { assertBindable } from "../core/template/sinks.ts";

export class CustomProp extends Directive {
  render(_value: unknown, fallback: unknown): unknown {
    return fallback;
  }

  override update(part: AttributePart, [value, fallback]: unknown[]): unknown {
    const { element, name } = part;
    const lifecycle = (element as MaybeHost)[LIFECYCLE];
    const definition = lifecycle?.definition ?? definitionsByTag.get(element.localName) ??
      definitionsByTag.get(element.getAttribute("is")!);
    if (!definition) return fallback;
    const isDeclared = definition.props.has(name);
    if (!lifecycle) {
      // A polyfill upgrades it later, and keeps its properties. Of a `<template>`'s content, only
      // attributes are copied.
      if (isDeclared && value !== undefined && !sinkOf(element.localName, name)) {
        Reflect.set(element, name, value);
      }
      return fallback;
    }
    // A list of `ObservedProperties` on the instance is unknown until there is one, and then takes
    // over the element's own properties. So a name that is free is bound in both ways.
    const mayBeProp = isDeclared ||
      !name.includes("-") && !(name in Object.getPrototypeOf(element));
    const next = value === undefined ? nothing : value;
    // The part remembers, since this directive is replaced when a signal takes a value's place.
    if (mayBeProp && !Object.is(next, getCommittedValue(part as never))) {
      if (isDeclared) setCommittedValue(part, next);
      try {
        assertBindable(element, name, value);
        Reflect.set(element, name, isDeclared ? next : value);
      } catch (error) {
        report(error, runningJob);
      }
    }
    // `nothing` lets `html` unset an object that it has set itself, such as JSX or an early prop.
    return !isDeclared ? fallback : next === nothing ? nothing : noChange;
  }
}

/**
 * Gives `value` to a component's declared prop as it is, or its default for `undefined`. Where the
 * element declares no such prop, or is not defined yet, `fallback` is bound in the usual way.
 */
export const customProp: (value: unknown, fallback: unknown) => DirectiveResult =
  /* @__PURE__ */ directive(CustomProp);
