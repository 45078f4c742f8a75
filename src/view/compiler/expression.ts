/** Turns an expression's tree into closures, so that a render walks no tree. */
import type { Fields } from "../../core/injection/features.ts";
import { valueOf } from "../../core/reactivity/live_field.ts";
import type { Fail } from "../runtime/faults.ts";
import { callable, localTarget, memberTarget, type Target } from "../runtime/operands.ts";
import {
  calleeName,
  isLink,
  literalOf,
  markOptional,
  mayBeSignal,
  readsValue,
  textsOf,
} from "../syntax/meanings.ts";
import type { Expression } from "../syntax/tree.ts";
import { compileName, compilePipeName, findLocal } from "./names.ts";
import { BINARY, SHORT_CIRCUITS, UNARY } from "./operators.ts";
import { childFrame, type Frame, type Getter, type Scope } from "./scope.ts";

/** What the rest of a chain gets after a `?.` has found nothing. */
const SKIPPED = Symbol();

/** Compiles an expression. A signal gives its value. */
export function compile(node: Expression, scope: Scope): Getter {
  const get = compileRaw(node, scope);
  return mayBeSignal(node) ? (frame) => valueOf(get(frame)) : get;
}

/** Like {@linkcode compile}, but a result that is a signal stays one, for a binding to follow. */
export function compileRaw(node: Expression, scope: Scope): Getter {
  const part = (child: Expression): Getter => compile(child, scope);
  switch (node.type) {
    case "Literal": {
      const value = literalOf(node);
      return () => value;
    }
    case "ThisExpression":
      return (frame) => frame.instance;
    case "Identifier":
      return compileName(node, scope);
    case "MemberExpression":
    case "CallExpression":
      return compileChain(node, scope);
    case "UnaryExpression": {
      const apply = UNARY[node.operator] ?? scope.fail(node, `a view has no ${node.operator}`);
      const argument = part(node.argument);
      return (frame) => apply(argument(frame));
    }
    case "BinaryExpression":
      return compileBinary(node, scope);
    case "ConditionalExpression": {
      const [test, yes, no] = [node.test, node.consequent, node.alternate].map(part);
      return (frame) => test(frame) ? yes(frame) : no(frame);
    }
    case "SequenceExpression": {
      const all = compileList(node.expressions, scope);
      return (frame) => all(frame).pop();
    }
    case "ArrayExpression":
      return compileList(node.elements, scope);
    case "ObjectExpression":
      return compileObject(node, scope);
    case "TemplateLiteral":
      return compileTemplateString(node, scope);
    case "ArrowFunctionExpression": {
      const names = (node.params as Expression[]).map((parameter) =>
        parameter.name ?? scope.fail(parameter, "a parameter must be a plain name")
      );
      const body = compile(node.body, scope.child(names, true));
      return (frame) => (...values: unknown[]) => body(childFrame(frame, values));
    }
    case "AssignmentExpression":
    case "UpdateExpression":
      if (!scope.mayAssign) scope.fail(node, "only a handler may assign; to compare, write ===");
      return node.left ? compileAssignment(node, scope) : compileStep(node, scope);
  }
  return scope.fail(node, "... belongs in an array, an object or a call");
}

function compileBinary(node: Expression, scope: Scope): Getter {
  const left = compile(node.left, scope);
  const right = compile(node.right, scope);
  const isDecided = SHORT_CIRCUITS[node.operator];
  if (isDecided) {
    return (frame) => {
      const value = left(frame);
      return isDecided(value) ? value : right(frame);
    };
  }
  const apply = BINARY[node.operator] ?? scope.fail(node, `a view has no ${node.operator}`);
  return (frame) => apply(left(frame), right(frame));
}

/** A hole in an array is `null` in the tree. */
function compileList(nodes: (Expression | null)[], scope: Scope): Getter<unknown[]> {
  const spreads = nodes.map((node) => node?.type === "SpreadElement");
  const getters = nodes.map((node, at) =>
    node ? compile(spreads[at] ? node.argument || node : node, scope) : () => {}
  );
  return spreads.includes(true)
    ? (frame) => getters.flatMap((get, at) => spreads[at] ? [...get(frame) as []] : [get(frame)])
    : (frame) => getters.map((get) => get(frame));
}

function compileObject(node: Expression, scope: Scope): Getter {
  const groups = (node.properties as Expression[]).map((member): Getter<unknown[][]> => {
    if (member.type === "SpreadElement") {
      const source = compile(member.argument || member, scope);
      return (frame) => {
        const copy = { ...source(frame) as Record<PropertyKey, unknown> };
        return Reflect.ownKeys(copy).map((key) => [key, copy[key]]);
      };
    }
    if (!member.key || !(member.computed || /Identifier|Literal/.test(member.key.type))) {
      scope.fail(member.at ? member : node, 'expected "key: value"');
    }
    const key = compileKey(member.key, member.computed, scope);
    const value = compile(member.value, scope);
    return (frame) => [[key(frame), value(frame)]];
  });
  return (frame) => Object.fromEntries(groups.flatMap((group) => group(frame)));
}

function compileKey(key: Expression, isComputed: boolean, scope: Scope): Getter<string> {
  const { name } = key;
  return !isComputed && name ? () => name : compile(key, scope) as Getter<string>;
}

function compileTemplateString(node: Expression, scope: Scope): Getter {
  const [first, ...texts] = textsOf(node);
  const values = (node.expressions as Expression[]).map((value) => compile(value, scope));
  if (values.length !== texts.length) scope.fail(node, "each ${} needs one expression");
  return (frame) => values.reduce((text, value, at) => `${text}${value(frame)}${texts[at]}`, first);
}

/** Compiles a run of members and calls, such as `a?.b.c()`. */
function compileChain(node: Expression, scope: Scope): Getter {
  const isOptional = markOptional(node, (name) => scope.find(name)?.cell);
  const get = compileLink(node, scope);
  if (!isOptional) return get;
  return (frame) => {
    const value = get(frame);
    return value === SKIPPED ? undefined : value;
  };
}

/** What stands before a `.` or a `(`. */
function compileBase(node: Expression, scope: Scope): Getter {
  return isLink(node) && !node.isGrouped ? compileLink(node, scope) : compileRaw(node, scope);
}

function compileLink(node: Expression, scope: Scope): Getter {
  if (node.callee) return compileCall(node, scope);
  const base = compileBase(node.object, scope);
  const key = compileKey(node.property, node.computed, scope);
  const { optional } = node;
  const isValue = readsValue(node);
  return (frame) => {
    const object = isValue ? base(frame) : valueOf(base(frame));
    return isSkipped(object, optional) ? SKIPPED : (object as Fields)[key(frame)];
  };
}

function isSkipped(value: unknown, isOptional: boolean): boolean {
  return value === SKIPPED || (isOptional && value == null);
}

function compileCall(node: Expression, scope: Scope): Getter {
  const { callee, optional } = node;
  const values = compileList(node.arguments, scope);
  const name = calleeName(node);
  const fail: Fail = (problem) => scope.fail(callee, problem);
  const call = (self: unknown, held: unknown, frame: Frame): unknown => {
    const found = held !== SKIPPED && callable(held, name, fail, optional);
    return found ? found.apply(self, values(frame)) : SKIPPED;
  };
  if (callee.object && !callee.isGrouped) {
    const base = compileBase(callee.object, scope);
    const key = compileKey(callee.property, callee.computed, scope);
    return (frame) => {
      const self = valueOf(base(frame));
      if (isSkipped(self, callee.optional)) return SKIPPED;
      return call(self, (self as Fields)[key(frame)], frame);
    };
  }
  const get = (node.isPipe && callee.name ? compilePipeName : compileBase)(callee, scope);
  return (frame) => call(frame.instance, get(frame), frame);
}

/** Compiles what is assigned to. */
export function compileTarget(node: Expression, scope: Scope): Getter<Target> {
  const local = node.name && findLocal(node, scope);
  const fail: Fail = (problem) => scope.fail(node, problem);
  if (local) return (frame) => localTarget(local.read(frame), node.name, fail);
  if (!node.name && !node.object) scope.fail(node, "only a name or a member can be assigned");
  if (node.name) scope.unit.uses.members.add(node.name);
  const base: Getter = node.name ? (frame) => frame.instance : compileRaw(node.object, scope);
  const key = compileKey(node.property ?? node, node.computed, scope);
  return (frame) => memberTarget(base(frame), key(frame));
}

function compileAssignment(node: Expression, scope: Scope): Getter {
  const target = compileTarget(node.left, scope);
  const right = compile(node.right, scope);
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

function compileStep({ argument, operator, prefix }: Expression, scope: Scope): Getter {
  const target = compileTarget(argument, scope);
  return (frame) => {
    const [holder, key] = target(frame) as [Record<string, number>, string];
    if (operator === "++") return prefix ? ++holder[key] : holder[key]++;
    return prefix ? --holder[key] : holder[key]--;
  };
}
