import { noListener, pending, respond, twoWay } from "../runtime/events.ts";
import type { Fail } from "../runtime/faults.ts";
import type { Action } from "../syntax/bindings.ts";
import { mayGiveFunction } from "../syntax/meanings.ts";
import type { Expression } from "../syntax/tree.ts";
import { compile, compileTarget } from "./expression.ts";
import { childFrame, type Frame, type Getter, type Scope } from "./scope.ts";

export function compileListener(actions: Action[], scope: Scope): Getter<EventListener> {
  const compiled = actions.map((action) => compileAction(action, scope));
  const make: Getter<EventListener> = (frame) => (event) =>
    respond(frame.host, compiled, frame, event);
  // An inner frame lasts for one render, so keeping its listener would only cost more.
  return scope.parent ? make : scope.once(make);
}

function compileAction(action: Action, outer: Scope): (frame: Frame, event: Event) => unknown {
  if ("target" in action) {
    const target = compileTwoWay(action.target, outer);
    return (frame, event) => {
      target(frame).value = (event as CustomEvent).detail;
    };
  }
  const scope = outer.child(["$event"], true);
  const getters = action.statements.map((node): (frame: Frame, event: Event) => unknown => {
    const get = compile(node, scope);
    if (!mayGiveFunction(node)) return get;
    const fail: Fail = (problem) => scope.fail(node, problem);
    return (frame, event) => noListener(get(frame), event, fail);
  });
  return (parent, event) => {
    const frame = childFrame(parent, [event]);
    return pending(getters.map((get) => get(frame, event)));
  };
}

/** Compiles the target of `[(name)]`. */
export function compileTwoWay(node: Expression, scope: Scope): Getter<{ value: unknown }> {
  const target = compileTarget(node, scope);
  const get = compile(node, scope);
  const getHolder = node.object && compile(node.object, scope);
  return (frame) => twoWay(frame.host, () => get(frame), () => target(frame), getHolder?.(frame));
}
