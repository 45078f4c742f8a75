// Writes a view's expression as JavaScript of the same type. It is never run.
//
// A view unwraps a signal wherever it meets one. Wrapping each read in a call would give the right
// types, but TypeScript narrows only plain references: `@if (user) { user.name }` would fail. So each
// name is a constant whose type has all its signals unwrapped at once, and paths from it stay plain.
import { SHORT_CIRCUITS } from "../../../view/analysis/operators.ts";
import {
  type Assignable,
  type Expression,
  type ExpressionOf,
  isLink,
  kindOf,
  lastName,
  type LinkExpression,
  type ListItem,
  mayBeSignal,
  type ObjectEntry,
  type ViewLocal,
} from "../../../view/analysis/tree.ts";
import { type Code, memberOf, quoted, silent, standsFor } from "../code/code.ts";
import { ANY, M } from "../code/prelude.ts";
import type { Spot } from "../report.ts";
import { SHARED, UNWRAP, type ViewVariables } from "./names.ts";

export interface ExpressionContext {
  names: ViewVariables;
  /** The view's markup. */
  text: string;
  spotOf(at: number): Spot;
  /** For a second, silent copy of a call, with nothing around it that would keep it from narrowing. */
  isPlain?: boolean;
  /** In such a copy, the parameters of the arrows around it, which are not unwrapped. */
  parameters?: ReadonlyMap<ViewLocal, string>;
  /** Under `<!-- mortise-ignore -->`. */
  isIgnored?: boolean;
}

type MemberExpression = ExpressionOf<"MemberExpression">;

function joined(parts: Code[]): Code {
  return parts.flatMap((part, at) => at ? [", ", part] : [part]);
}

function spotOf({ at }: Expression, context: ExpressionContext): Spot | undefined {
  return context.isIgnored ? undefined : context.spotOf(at);
}

/** An expression that is passed on. An object has its own type again, with its signals in it. */
export function value(node: Expression, context: ExpressionContext): Code {
  if (node.type === "ConditionalExpression") {
    return standsFor(spotOf(node, context), conditional(node, value, context));
  }
  if (node.type === "BinaryExpression" && node.operator in SHORT_CIRCUITS) {
    const left = (node.operator === "&&" ? test : value)(node.left, context);
    return ["(", left, ` ${node.operator} `, value(node.right, context), ")"];
  }
  const code = read(node, context);
  const isHeld = mayBeSignal(node) && !context.isPlain;
  return isHeld ? standsFor(spotOf(node, context), [`${M}.raw(`, code, ")"]) : code;
}

function conditional(
  node: ExpressionOf<"ConditionalExpression">,
  write: typeof read,
  context: ExpressionContext,
): Code {
  const condition = test(node.test, context);
  const [yes, no] = [node.consequent, node.alternate].map((branch) => write(branch, context));
  return ["(", condition, " ? ", yes, " : ", no, ")"];
}

/** An expression that decides a branch. A type guard or a `?.()` in it narrows. */
export function test(node: Expression, context: ExpressionContext): Code {
  if (node.type === "UnaryExpression" && node.operator === "!") {
    return ["!(", test(node.argument, context), ")"];
  }
  if (node.type === "BinaryExpression" && /^(&&|\|\|)$/.test(node.operator)) {
    return ["(", test(node.left, context), ` ${node.operator} `, test(node.right, context), ")"];
  }
  const hasCall = (link: Expression): boolean =>
    link.type === "CallExpression" || (link.type === "MemberExpression" && hasCall(link.object));
  const code = read(node, context);
  if (!hasCall(node)) {
    // A signal that holds something also has that as its `.value`.
    return () =>
      context.names.valued.has(keyOf(node)!)
        ? ["(", code, " && ", silent([code, ".value"]), ")"]
        : code;
  }
  if (context.isPlain) return code;
  // The call is checked with its signals unwrapped, and then stands as it is, to narrow.
  const plain = silent(read(node, { ...context, isPlain: true }));
  // After a comma a type guard narrows both branches, but `?.` narrows nothing.
  return hasOptional(node)
    ? ["((", code, `, ${M}.maybe) && `, plain, ")"]
    : ["(", code, ", ", plain, ")"];
}

/** An expression whose signals are unwrapped, as is all that is reached through it. */
export function read(node: Expression, context: ExpressionContext): Code {
  return standsFor(spotOf(node, context), codeOf(node, context));
}

function codeOf(node: Expression, context: ExpressionContext): Code {
  const { names } = context;
  switch (node.type) {
    case "InvalidExpression":
      return ANY;
    case "Literal":
      return typeof node.value === "string"
        ? quoted(node.value).replace(/[\u2028\u2029]/g, "_")
        : `${node.value}`;
    case "ThisExpression":
      return names.instance;
    case "Local":
      return context.parameters?.get(node.local) ?? names.local(node.local, node.name);
    case "Identifier":
      if (node.loopLocal && !names.facts.members.has(node.name)) {
        return names.local(node.loopLocal.local, node.name);
      }
      return node.name === "undefined" ? node.name : names.member(node.name, spotOf(node, context));
    case "MemberExpression":
    case "CallExpression":
      return link(node, context, false);
    case "UnaryExpression":
      if (node.operator === "!") return test(node, context);
      return node.operator === "typeof"
        ? ["typeof ", read(node.argument, context)]
        : [`(${node.operator} `, read(node.argument, context), ")"];
    case "BinaryExpression": {
      const left = (/^(&&|\|\|)$/.test(node.operator) ? test : read)(node.left, context);
      return ["(", left, ` ${node.operator} `, read(node.right, context), ")"];
    }
    case "ConditionalExpression":
      return conditional(node, read, context);
    case "SequenceExpression":
      return ["(", items(node.elements, context), ")"];
    case "ArrayExpression":
      return ["[", items(node.elements, context), "]"];
    case "ObjectExpression":
      return ["({", items(node.properties, context), "})"];
    case "TemplateLiteral": {
      const values = node.expressions.map((one) => ["${", read(one, context), "}"]);
      const texts = node.texts.map((text) => text.replace(/[\\`$]/g, "\\$&"));
      return ["`", texts.map((text, at) => [text, values[at] ?? ""]), "`"];
    }
    case "ArrowFunctionExpression":
      return arrow(node, context);
    case "AssignmentExpression":
      return [
        "(",
        target(node.left, context),
        ` ${node.operator} `,
        value(node.right, context),
        ")",
      ];
    case "UpdateExpression":
      return ["(", target(node.argument, context), `${node.operator})`];
  }
}

function items(all: (ListItem | ObjectEntry)[], context: ExpressionContext): Code {
  return joined(all.map((item) => {
    if (item.type === "SpreadElement") return ["...", value(item.argument, context)];
    if (item.type !== "Property") return value(item, context);
    const { key } = item;
    const name = key.type === "Literal" ? quoted(`${key.value}`) : ["[", read(key, context), "]"];
    return [standsFor(spotOf(key, context), name), ": ", value(item.value, context)];
  }));
}

/** The name that ends a path. `0` stands for any index. */
function keyOf(node: Expression): string | 0 | undefined {
  if (node.type !== "MemberExpression") return lastName(node);
  const { property } = node;
  return property.type === "Literal" && typeof property.value === "string" ? property.value : 0;
}

/** The `name` of `this.name`. */
function ownMember(node: MemberExpression): string | undefined {
  return node.object.type === "ThisExpression" && keyOf(node) || undefined;
}

/** The `?.` that a view implies after a `#name` does not count: its type says that it is there. */
function isOptional(node: LinkExpression): boolean {
  return !!node.optional && !("object" in node && kindOf(node.object) === "element");
}

function hasOptional(node: Expression): boolean {
  if (!isLink(node)) return false;
  return isOptional(node) ||
    (!node.isGrouped && hasOptional("object" in node ? node.object : node.callee));
}

/** What stands before a `.` or a `(`, and whether it needs a `?.` since a call has ended its chain. */
function base(node: Expression, context: ExpressionContext, isValued: boolean): [Code, boolean] {
  if (!isLink(node)) {
    return [mayBeSignal(node) ? read(node, context) : ["(", read(node, context), ")"], false];
  }
  const code = standsFor(spotOf(node, context), link(node, context, isValued));
  if (node.isGrouped) return [["(", code, ")"], false];
  return [code, node.type === "CallExpression" && hasOptional(node) && !context.isPlain];
}

/** `isValued` says that `.value` follows it. */
function link(node: LinkExpression, context: ExpressionContext, isValued: boolean): Code {
  const { names } = context;
  if (node.type === "CallExpression") {
    const code = [callee(node, context), items(node.arguments, context), ")"];
    return context.isPlain ? code : [UNWRAP, isValued ? ".bothWays(" : "(", code, ")"];
  }
  const own = ownMember(node);
  const spot = spotOf(node.property, context);
  if (own) return standsFor(spot, names.member(own, spot));
  const [object, needsOptional] = objectOf(node, context);
  return [object, step(node, context, isOptional(node) || needsOptional)];
}

/** Also notes the member's name, since only the names that a view uses are unwrapped. */
function objectOf(node: MemberExpression, context: ExpressionContext): [Code, boolean] {
  const key = keyOf(node)!;
  context.names.keys.add(key);
  const holder = key === "value" ? keyOf(node.object) : undefined;
  if (holder !== undefined) context.names.valued.add(holder);
  return base(node.object, context, key === "value");
}

function step(node: MemberExpression, context: ExpressionContext, isOptional: boolean): Code {
  const name = lastName(node);
  return name
    ? [isOptional ? "?." : ".", standsFor(spotOf(node.property, context), name)]
    : [isOptional ? "?.[" : "[", read(node.property, context), "]"];
}

/** A call, up to its `(`. */
function callee(node: ExpressionOf<"CallExpression">, context: ExpressionContext): Code {
  const { callee } = node;
  if (node.isPipe && callee.type === "Identifier" && context.names.facts.members.has(callee.name)) {
    // Only a function hides a pipe.
    const choice = [`${M}.pipe(`, codeOf(callee, context), `, ${memberOf(SHARED, callee.name)})`];
    return [standsFor(spotOf(callee, context), silent(choice)), "("];
  }
  const [code, needsOptional] = base(callee, context, false);
  return [code, node.optional || needsOptional ? "?.(" : "("];
}

/** What is assigned to. It is no reference, so the assignment narrows nothing that follows. */
export function target(node: Assignable, context: ExpressionContext): Code {
  let held: Code;
  if (node.type !== "MemberExpression") held = codeOf(node, context);
  else {
    const [own, spot] = [ownMember(node), spotOf(node.property, context)];
    held = own
      ? standsFor(spot, context.names.rawMember(own, spot))
      : [`${M}.same(`, objectOf(node, context)[0], ")", step(node, context, false)];
  }
  return standsFor(spotOf(node, context), [`${M}.target(`, held, ").value"]);
}

function arrow(node: ExpressionOf<"ArrowFunctionExpression">, context: ExpressionContext): Code {
  const { names } = context;
  const { body } = node;
  const parameters = new Map(context.parameters);
  const [given, declarations]: Code[][] = [[], []];
  let at = node.at;
  for (const local of node.locals) {
    const parameter = names.variable(local.name);
    parameters.set(local, parameter);
    at = Math.max(at, context.text.indexOf(local.name, at));
    given.push(standsFor(spotOf({ ...node, at }, context), parameter));
    at += local.name.length;
    declarations.push(names.declare(local, names.unwrapped(local.name, parameter)));
  }
  const head = ["((", joined(given), ") => "];
  const plain = (): Code => read(body, { ...context, parameters, isPlain: true });
  if (context.isPlain) return [head, "(", plain(), "))"];
  // TypeScript takes `x => x !== null` for a type guard only if it is one expression of `x` itself.
  const isGuard = body.type === "BinaryExpression" && /^[!=]==?$/.test(body.operator) &&
    given.length === 1 &&
    (body.right.type === "Literal" || ("name" in body.right && body.right.name === "undefined"));
  if (!isGuard) return [head, "{ ", declarations, "return ", value(body, context), "; })"];
  return [head, "((() => { ", declarations, read(body, context), "; }), ", silent(plain()), "))"];
}
