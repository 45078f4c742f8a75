/** Gives the value of each binding in a start tag. `html` then guards those values as usual. */
import { nothing } from "lit-html";
import type { Class } from "../../core/injection/token.ts";
import { controlValue } from "../../core/template/control_value.ts";
import { convert } from "../../core/template/convert.ts";
import { inlineStyle } from "../../core/template/inline_style.ts";
import { model } from "../../core/template/model.ts";
import {
  type Assignable,
  type EventAction,
  type Expression,
  mayGiveFunction,
  type Pieces,
  type ViewBinding,
} from "../analysis/tree.ts";
import { attributeDirective } from "../directives/attribute_directive.ts";
import { cssValue } from "../directives/css_value.ts";
import { type ElementSignal, reference } from "../directives/reference.ts";
import { classText, sharedClasses, styleProperty } from "../runtime/appearance.ts";
import { noListener, pending, respond, twoWay } from "../runtime/events.ts";
import {
  childFrame,
  type Compilation,
  compile,
  compileRaw,
  compileSlot,
  compileTarget,
  failFor,
  type Getter,
} from "./expression.ts";

export function compileBinding(
  binding: Exclude<ViewBinding, { kind: "markup" }>,
  view: Compilation,
): Getter {
  switch (binding.kind) {
    case "attribute": {
      const get = compile(binding.value, view);
      return (frame) => get(frame) ?? nothing;
    }
    case "property":
      return compileRaw(binding.value, view);
    case "controlValue": {
      const get = compileRaw(binding.value, view);
      return (frame) => convert(get(frame), controlValue);
    }
    case "class": {
      const parts = binding.parts.map(({ key, value }): Getter<string> => {
        const get = compileValue(value, view);
        return key ? (frame) => get(frame) ? key : "" : (frame) => classText(get(frame));
      });
      const text: Getter<string> = parts[1]
        ? (frame) => classText(parts.map((get) => get(frame)))
        : parts[0];
      return binding.isShared ? (frame) => sharedClasses(text(frame)) : text;
    }
    case "style": {
      const parts = binding.parts.map(({ key, value }): Getter => {
        const [name, unit] = key.split(".");
        const get = compileValue(value, view, cssValue);
        return name ? (frame) => styleProperty(get(frame), name, unit) : get;
      });
      return (frame) => inlineStyle(parts.map((get) => get(frame)), cssValue);
    }
    case "listener": {
      const actions = binding.actions.map((action) => compileAction(action, view));
      const make: Getter<EventListener> = (frame) => (event) =>
        respond(frame.host, actions, childFrame(frame, [event]));
      // An inner frame lasts for one render, so keeping its listener would only cost more.
      if (binding.event.depth > 1) return make;
      const slot = view.slots++;
      return (frame) => frame.values[slot] ??= make(frame);
    }
    case "model": {
      const target = compileTwoWay(binding.target, view);
      return (frame) => model(target(frame), "value");
    }
    case "reference": {
      const get = compileSlot(binding.element);
      return (frame) => reference(get(frame) as ElementSignal);
    }
    case "attributeDirective": {
      const { directive: name, value } = binding;
      const Directive = view.directives.get(name) as Class;
      const get = value ? compileValue(value, view) : () => nothing;
      return (frame) => attributeDirective(Directive, name, get(frame), frame.host);
    }
  }
}

function compileValue(
  value: Expression | Pieces,
  view: Compilation,
  format = (value: unknown) => `${value ?? ""}`,
): Getter {
  if (!Array.isArray(value)) return compile(value, view);
  const getters = value.map((piece): Getter => {
    if (typeof piece === "string") return () => piece;
    const get = compile(piece, view);
    return (frame) => format(get(frame));
  });
  return (frame) => getters.map((get) => get(frame)).join("");
}

/** Its frame has one value, which is the event. */
function compileAction(action: EventAction, view: Compilation): Getter {
  if ("target" in action) {
    const target = compileTwoWay(action.target, view);
    return (frame) => {
      target(frame).value = (frame.values[0] as CustomEvent).detail;
    };
  }
  const getters = action.statements.map((node): Getter => {
    const get = compile(node, view);
    if (!mayGiveFunction(node)) return get;
    return (frame) => noListener(get(frame), frame.values[0] as Event, failFor(node, view));
  });
  return (frame) => pending(getters.map((get) => get(frame)));
}

/** Compiles the target of `[(name)]`. */
function compileTwoWay(node: Assignable, view: Compilation): Getter<{ value: unknown }> {
  const target = compileTarget(node, view);
  const get = compile(node, view);
  const getHolder = "object" in node ? compile(node.object, view) : undefined;
  return (frame) => twoWay(frame.host, () => get(frame), () => target(frame), getHolder?.(frame));
}
