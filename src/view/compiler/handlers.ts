import { formsByHolder } from "../../core/template/controls.ts";
import { ExpressionReader } from "../syntax/expression_reader.ts";
import type { Span } from "../syntax/source.ts";
import type { Expression } from "../syntax/tree.ts";
import { compile, compileTarget } from "./expression.ts";
import { childFrame, type Frame, type Getter, type Scope } from "./scope.ts";

/** What a view does about an event. */
export type Action = (frame: Frame, event: Event) => unknown;

/**
 * Compiles the statements of `(event)="…"`. A function that stands alone is called with the event.
 */
export function compileAction(span: Span, outer: Scope): Action {
  const statements = new ExpressionReader(outer.unit.source, span).gobbleExpressions();
  const scope = outer.child(["$event"], true);
  const getters = statements.map((node) => {
    if (!/^(Identifier|Member|Arrow)/.test(node.type)) return compile(node, scope);
    const event = { type: "Identifier", name: "$event" };
    return compile({ type: "CallExpression", callee: node, arguments: [event] }, scope);
  });
  return (parent, event) => {
    const frame = childFrame(parent, [event]);
    const results = getters.map((get) => get(frame));
    if (results.some((result) => result instanceof Promise)) return Promise.all(results);
  };
}

/**
 * The listener that runs `actions`. The view renders after each, and again when an async one ends.
 */
export function compileListener(actions: Action[], scope: Scope): Getter<EventListener> {
  const make: Getter<EventListener> = (frame) => (event) => {
    const { host } = frame;
    for (const action of actions) {
      const result = host.invoke(action, [frame, event]);
      if (result instanceof Promise) result.then(() => host.requestUpdate());
    }
    host.requestUpdate();
  };
  // An inner frame lasts for one render, so keeping its listener would only cost more.
  return scope.parent ? make : scope.once(make);
}

/** The target of `[(name)]`, as an object whose `value` reads it, and writes it and renders. */
export function compileTwoWay(node: Expression, scope: Scope): Getter<{ value: unknown }> {
  const target = compileTarget(node, scope);
  const get = compile(node, scope);
  const standIn: Getter<{ value: unknown }> = (frame) => ({
    get value() {
      return get(frame);
    },
    set value(value) {
      frame.host.attempt(() => {
        const [holder, key] = target(frame);
        holder[key] = value;
      });
      frame.host.requestUpdate();
    },
  });
  if (!node.object) return standIn;
  const getHolder = compile(node.object, scope);
  return (frame) => {
    const result = standIn(frame);
    // `model` tells a form of its controls by the object that it is given.
    const enrol = formsByHolder.get(getHolder(frame) as object);
    if (enrol) formsByHolder.set(result, (control) => enrol(control, target(frame)[1]));
    return result;
  };
}
