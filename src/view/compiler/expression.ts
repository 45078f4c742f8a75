/** Turns an expression into closures, so that a render walks no tree and looks up no name. */
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import type { Fields } from "../../core/injection/features.ts";
import { valueOf } from "../../core/reactivity/live_field.ts";
import { BINARY, SHORT_CIRCUITS, UNARY } from "../analysis/operators.ts";
import {
  type Assignable,
  calleeName,
  type Expression,
  type ExpressionOf,
  isLink,
  lastName,
  type LinkExpression,
  type ListItem,
  mayBeSignal,
  readsValue,
} from "../analysis/tree.ts";
import type { Fail } from "../runtime/errors.ts";
import { ownEntry, pipeOf } from "../runtime/names.ts";
import { type AssignmentTarget, callable, localTarget, memberTarget } from "../runtime/operands.ts";
import type { ViewSource } from "../syntax/source.ts";

/** One scope of a view at run time. */
export interface Frame {
  instance: Fields;
  host: Lifecycle;
  parent: Frame | undefined;
  /** Its locals, each at its `slot`. */
  values: unknown[];
}

export function childFrame(parent: Frame, values: unknown[]): Frame {
  return { instance: parent.instance, host: parent.host, parent, values };
}

/** What an expression, or a piece of markup, is compiled to. */
export type Getter<T = unknown> = (frame: Frame) => T;

/** What all the closures of one view share. */
export interface Compilation {
  source: ViewSource;
  /** The pipes and the globals. */
  shared: Record<string, unknown>;
  directives: Map<string, unknown>;
  /** How many values the outermost frame has. Listeners are kept there, after the locals. */
  slots: number;
}

/** What the rest of a chain gets after a `?.` has found nothing. */
const SKIPPED = Symbol();

export function failFor({ at }: Expression, { source }: Compilation): Fail {
  return (problem) => source.fail(at, problem);
}

/** Compiles an expression. A signal gives its value. */
export function compile(node: Expression, view: Compilation): Getter {
  const get = compileRaw(node, view);
  return mayBeSignal(node) ? (frame) => valueOf(get(frame)) : get;
}

/** Like {@linkcode compile}, but a result that is a signal stays one, for a binding to follow. */
export function compileRaw(node: Expression, view: Compilation): Getter {
  const part = (child: Expression): Getter => compile(child, view);
  switch (node.type) {
    case "InvalidExpression":
    case "ThisExpression":
      return (frame) => frame.instance;
    case "Literal":
      return () => node.value;
    case "Local": {
      const { kind, value } = node.local;
      const get = compileSlot(node, value && part(value));
      if (kind === "element") return (frame) => valueOf(get(frame));
      // Each read makes a new function, so a component that is given it renders when the view does.
      return kind ? (frame) => (...all: []) => (get(frame) as () => unknown)(...all) : get;
    }
    case "Identifier": {
      const { name, loopLocal } = node;
      const shared = ownEntry(view.shared, name);
      const other = loopLocal
        ? compileRaw(loopLocal, view)
        : shared !== undefined && (() => shared);
      return other
        ? (frame) => name in frame.instance ? frame.instance[name] : other(frame)
        : (frame) => frame.instance[name];
    }
    case "MemberExpression":
    case "CallExpression": {
      const get = compileLink(node, view);
      if (!maySkip(node)) return get;
      return (frame) => {
        const value = get(frame);
        return value === SKIPPED ? undefined : value;
      };
    }
    case "UnaryExpression": {
      const apply = UNARY[node.operator];
      const argument = part(node.argument);
      return (frame) => apply(argument(frame));
    }
    case "BinaryExpression": {
      const [left, right] = [node.left, node.right].map(part);
      const apply = BINARY[node.operator];
      const isDecided = SHORT_CIRCUITS[node.operator];
      if (apply) return (frame) => apply(left(frame), right(frame));
      return (frame) => {
        const value = left(frame);
        return isDecided(value) ? value : right(frame);
      };
    }
    case "ConditionalExpression": {
      const [test, yes, no] = [node.test, node.consequent, node.alternate].map(part);
      return (frame) => test(frame) ? yes(frame) : no(frame);
    }
    case "SequenceExpression": {
      const all = compileList(node.elements, view);
      return (frame) => all(frame).pop();
    }
    case "ArrayExpression":
      return compileList(node.elements, view);
    case "ObjectExpression": {
      const parts = node.properties.map((entry): Getter => {
        if (entry.type !== "Property") return part(entry.argument);
        const [key, value] = [entry.key, entry.value].map(part);
        return (frame) => ({ [key(frame) as string]: value(frame) });
      });
      // `Object.assign` would take a key `__proto__` for the prototype.
      return (frame) => parts.reduce((object, get) => ({ ...object, ...get(frame) as object }), {});
    }
    case "TemplateLiteral": {
      const [first, ...texts] = node.texts;
      const values = node.expressions.map(part);
      return (frame) => values.reduce((text, get, at) => `${text}${get(frame)}${texts[at]}`, first);
    }
    case "ArrowFunctionExpression": {
      const body = part(node.body);
      return (frame) => (...values: unknown[]) => body(childFrame(frame, values));
    }
    case "AssignmentExpression": {
      const target = compileTarget(node.left, view);
      const right = part(node.right);
      const operator = node.operator.slice(0, -1);
      const combine = BINARY[operator];
      const isDecided = SHORT_CIRCUITS[operator];
      return (frame) => {
        const [holder, key] = target(frame);
        const old = operator && holder[key];
        if (isDecided?.(old)) return old;
        return holder[key] = combine ? combine(old, right(frame)) : right(frame);
      };
    }
    case "UpdateExpression": {
      const { operator, prefix } = node;
      const target = compileTarget(node.argument, view);
      return (frame) => {
        const [holder, key] = target(frame) as [Record<string, number>, string];
        if (operator === "++") return prefix ? ++holder[key] : holder[key]++;
        return prefix ? --holder[key] : holder[key]--;
      };
    }
  }
}

/** Goes out to the frame of a local, and there reads its slot, or else calls `get`. */
export function compileSlot(
  { local: { slot }, distance }: ExpressionOf<"Local">,
  get: Getter = (frame) => frame.values[slot],
): Getter {
  while (distance--) {
    const inParent = get;
    get = (frame) => inParent(frame.parent!);
  }
  return get;
}

function compileList(items: ListItem[], view: Compilation): Getter<unknown[]> {
  const spreads = items.map((item) => item.type === "SpreadElement");
  const getters = items.map((item) =>
    compile(item.type === "SpreadElement" ? item.argument : item, view)
  );
  return spreads.includes(true)
    ? (frame) => getters.flatMap((get, at) => spreads[at] ? [...get(frame) as []] : [get(frame)])
    : (frame) => getters.map((get) => get(frame));
}

function maySkip(node: Expression): boolean {
  return isLink(node) && (node.optional || maySkip("callee" in node ? node.callee : node.object));
}

function isSkipped(value: unknown, isOptional: boolean | undefined): boolean | undefined {
  return value === SKIPPED || (isOptional && value == null);
}

/** What stands before a `.` or a `(`. */
function compileBase(node: Expression, view: Compilation): Getter {
  return isLink(node) && !node.isGrouped ? compileLink(node, view) : compileRaw(node, view);
}

/** Compiles one step of a chain such as `a?.b.c()`. Its result may be `SKIPPED`. */
function compileLink(node: LinkExpression, view: Compilation): Getter {
  const { optional } = node;
  if (node.type === "MemberExpression") {
    const base = compileBase(node.object, view);
    const key = compile(node.property, view) as Getter<string>;
    const isValue = readsValue(node);
    return (frame) => {
      const object = isValue ? base(frame) : valueOf(base(frame));
      return isSkipped(object, optional) ? SKIPPED : (object as Fields)[key(frame)];
    };
  }
  const { callee } = node;
  const values = compileList(node.arguments, view);
  const name = calleeName(callee);
  const fail = failFor(callee, view);
  const call = (self: unknown, held: unknown, frame: Frame): unknown => {
    const found = held !== SKIPPED && callable(held, name, fail, optional);
    return found ? found.apply(self, values(frame)) : SKIPPED;
  };
  if (callee.type === "MemberExpression" && !callee.isGrouped) {
    const base = compileBase(callee.object, view);
    const key = compile(callee.property, view) as Getter<string>;
    return (frame) => {
      const self = valueOf(base(frame));
      if (isSkipped(self, callee.optional)) return SKIPPED;
      return call(self, (self as Fields)[key(frame)], frame);
    };
  }
  const get = compileBase(callee, view);
  const pipe = node.isPipe && !isLink(callee) && ownEntry(view.shared, name);
  return (frame) => call(frame.instance, pipe ? pipeOf(get(frame), pipe) : get(frame), frame);
}

/** Compiles what is assigned to. */
export function compileTarget(node: Assignable, view: Compilation): Getter<AssignmentTarget> {
  if (node.type === "MemberExpression") {
    const base = compileRaw(node.object, view);
    const key = compile(node.property, view) as Getter<string>;
    return (frame) => memberTarget(base(frame), key(frame));
  }
  const get = compileRaw(node, view);
  const fail = failFor(node, view);
  return (frame) => localTarget(get(frame), lastName(node)!, fail);
}
