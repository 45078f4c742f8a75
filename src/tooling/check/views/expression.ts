// Writes a view's expression as JavaScript of the same type.
import type { Expression } from "../../../view/syntax/tree.ts";
import { type Code, memberOf, quoted, silent, standsFor } from "../code/code.ts";
import { M } from "../code/prelude.ts";
import type { Spot } from "../report.ts";
import { type Locals, type Names, SEE, SHARED } from "./names.ts";

export interface Scope {
  names: Names;
  locals: Locals;
  /** The code for the instance. */
  instance: string;
  spotOf(at: number): Spot;
  /** For a second, silent copy of a call, with nothing around it that would keep it from narrowing. */
  isPlain?: boolean;
  /** Under `<!-- mortise-ignore -->`. */
  isIgnored?: boolean;
}

const LOOP_LOCAL = /^\$(index|count|first|last|even|odd)$/;

const isLink = ({ type }: Expression): boolean => /^(Member|Call)Expression$/.test(type);

function joined(parts: Code[], between = ", "): Code {
  return parts.flatMap((part, at) => at ? [between, part] : [part]);
}

function spotOf({ at }: Expression, scope: Scope): Spot | undefined {
  return at === undefined || scope.isIgnored ? undefined : scope.spotOf(at);
}

/** The scope with one more local, and the variable that holds it. */
export function withLocal(scope: Scope, name: string, isFragment = false): [Scope, string] {
  const variable = scope.names.variable(name);
  return [
    { ...scope, locals: new Map(scope.locals).set(name, { variable, isFragment }) },
    variable,
  ];
}

/** An expression that is passed on. An object has its own type again, with its signals in it. */
export function value(node: Expression, scope: Scope): Code {
  if (node.type === "ConditionalExpression") {
    const [yes, no] = [node.consequent, node.alternate].map((branch) => value(branch, scope));
    return standsFor(spotOf(node, scope), [
      "(",
      test(node.test, scope),
      " ? ",
      yes,
      " : ",
      no,
      ")",
    ]);
  }
  if (/^(&&|\|\||\?\?)$/.test(node.operator) && node.type === "BinaryExpression") {
    const left = node.operator === "&&" ? test(node.left, scope) : value(node.left, scope);
    return ["(", left, ` ${node.operator} `, value(node.right, scope), ")"];
  }
  const code = read(node, scope);
  const isHeld = node.type === "Identifier" || isLink(node);
  return isHeld && !scope.isPlain ? standsFor(spotOf(node, scope), [`${M}.raw(`, code, ")"]) : code;
}

/** An expression that decides a branch. A type guard or a `?.()` in it narrows. */
export function test(node: Expression, scope: Scope): Code {
  if (node.operator === "!") return ["!(", test(node.argument, scope), ")"];
  if (/^(&&|\|\|)$/.test(node.operator)) {
    return ["(", test(node.left, scope), ` ${node.operator} `, test(node.right, scope), ")"];
  }
  const isCall = (link: Expression): boolean =>
    !!link.callee || (link.type === "MemberExpression" && isCall(link.object));
  if (isCall(node)) return scope.isPlain ? read(node, scope) : twice(node, scope);
  const [key, code] = [keyOf(node), read(node, scope)];
  // A signal that holds something also has that as its `.value`.
  return () =>
    scope.names.valued.has(key!) ? ["(", code, " && ", silent([code, ".value"]), ")"] : code;
}

/** A call that is checked with its signals unwrapped, and then stands as it is, to narrow. */
function twice(node: Expression, scope: Scope): Code {
  const [checked, plain] = [read(node, scope), silent(read(node, { ...scope, isPlain: true }))];
  // After a comma a type guard narrows both branches, but `?.` narrows nothing.
  return hasOptional(node)
    ? ["((", checked, `, ${M}.maybe) && `, plain, ")"]
    : ["(", checked, ", ", plain, ")"];
}

/** An expression whose signals are unwrapped, as is all that is reached through it. */
export function read(node: Expression, scope: Scope): Code {
  return standsFor(spotOf(node, scope), codeOf(node, scope));
}

function codeOf(node: Expression, scope: Scope): Code {
  const list = (nodes: (Expression | null)[]): Code =>
    joined(nodes.map((one) => one ? value(one, scope) : "undefined"));
  switch (node.type) {
    case "Literal":
      return typeof node.value === "string" && !node.raw.includes("\n") && node.raw.includes("\\u")
        ? node.raw
        : typeof node.value === "number"
        ? `${node.value}`
        : quoted(node.value);
    case "ThisExpression":
      return scope.instance;
    case "Identifier":
      return nameOf(node, scope);
    case "MemberExpression":
    case "CallExpression":
      return link(node, scope, false);
    case "SpreadElement":
      return ["...", value(node.argument, scope)];
    case "UnaryExpression":
      return node.operator === "!"
        ? test(node, scope)
        : node.operator === "typeof"
        ? ["typeof ", read(node.argument, scope)]
        : [`(${node.operator} `, read(node.argument, scope), ")"];
    case "BinaryExpression": {
      const left = (/^(&&|\|\|)$/.test(node.operator) ? test : read)(node.left, scope);
      return ["(", left, ` ${node.operator} `, read(node.right, scope), ")"];
    }
    case "ConditionalExpression": {
      const [yes, no] = [node.consequent, node.alternate].map((branch) => read(branch, scope));
      return ["(", test(node.test, scope), " ? ", yes, " : ", no, ")"];
    }
    case "SequenceExpression":
      return ["(", list(node.expressions), ")"];
    case "ArrayExpression":
      return ["[", list(node.elements), "]"];
    case "ObjectExpression":
      return ["({", joined(node.properties.map((one: Expression) => entry(one, scope))), "})"];
    case "TemplateLiteral": {
      const values = (node.expressions as Expression[]).map((one) => ["${", read(one, scope), "}"]);
      const texts = (node.quasis as Expression[]).map((one) =>
        one.value.raw.replace(/\\[^]|[`$]/g, "_")
      );
      return ["`", texts.map((text, at) => [text, values[at] ?? ""]), "`"];
    }
    case "ArrowFunctionExpression":
      return arrow(node, scope);
    case "AssignmentExpression":
      return ["(", target(node.left, scope), ` ${node.operator} `, value(node.right, scope), ")"];
    default:
      return ["(", target(node.argument, scope), `${node.operator})`];
  }
}

function nameOf(node: Expression, scope: Scope): string {
  const { names, locals } = scope;
  const isLoops = LOOP_LOCAL.test(node.name) && !names.isDeclared(node.name);
  const local = locals.get(node.name) ?? (isLoops ? locals.get(node.name.slice(1)) : undefined);
  if (local) return local.variable;
  return node.name === "undefined" ? node.name : names.member(node.name, spotOf(node, scope));
}

function entry(node: Expression, scope: Scope): Code {
  if (node.type === "SpreadElement") return codeOf(node, scope);
  const { key, computed } = node;
  const name = computed ? ["[", read(key, scope), "]"] : quoted(key.name ?? `${key.value}`);
  return [standsFor(spotOf(key, scope), name), ": ", value(node.value, scope)];
}

/** The name that ends a path. `0` stands for any index. */
function keyOf(node: Expression): string | 0 | undefined {
  if (node.type !== "MemberExpression") return node.name;
  if (!node.computed) return node.property.name;
  return typeof node.property.value === "string" ? node.property.value : 0;
}

function isOwnMember(node: Expression): boolean {
  return node.object?.type === "ThisExpression" && typeof keyOf(node) === "string";
}

function hasOptional(node: Expression): boolean {
  return isLink(node) &&
    (node.optional || (!node.isGrouped && hasOptional(node.object ?? node.callee)));
}

/** What stands before a `.` or a `(`, and the `?.` that it needs if a call in it has ended a chain. */
function base(node: Expression, scope: Scope, isValued: boolean): [Code, isOptional: boolean] {
  if (node.type === "Identifier") return [read(node, scope), false];
  if (!isLink(node)) return [["(", read(node, scope), ")"], false];
  const code = standsFor(spotOf(node, scope), link(node, scope, isValued));
  if (node.isGrouped) return [["(", code, ")"], false];
  return [code, !!node.callee && hasOptional(node) && !scope.isPlain];
}

function link(node: Expression, scope: Scope, isValued: boolean): Code {
  if (node.callee) {
    const code = call(node, scope);
    return scope.isPlain ? code : [SEE, isValued ? ".bothWays(" : "(", code, ")"];
  }
  const key = keyOf(node)!;
  if (isOwnMember(node)) return scope.names.member(key as string, spotOf(node.property, scope));
  scope.names.keys.add(key);
  const held = key === "value" ? keyOf(node.object) : undefined;
  if (held !== undefined) scope.names.valued.add(held);
  const [object, isOptional] = base(node.object, scope, key === "value");
  return [object, step(node, scope, node.optional || isOptional)];
}

function step(node: Expression, scope: Scope, isOptional: boolean): Code {
  const { property, computed } = node;
  return computed
    ? [isOptional ? "?.[" : "[", read(property, scope), "]"]
    : [isOptional ? "?." : ".", standsFor(spotOf(property, scope), property.name)];
}

function call(node: Expression, scope: Scope): Code {
  const { callee } = node;
  const values = joined((node.arguments as Expression[]).map((one) => value(one, scope)));
  if (
    node.isPipe && callee.name && !scope.locals.has(callee.name) &&
    scope.names.isDeclared(callee.name)
  ) {
    // Only a function hides a pipe.
    const choice = `${M}.pipe(${nameOf(callee, scope)}, ${memberOf(SHARED, callee.name)})`;
    return [standsFor(spotOf(callee, scope), silent(choice)), "(", values, ")"];
  }
  const [code, isOptional] = base(callee, scope, false);
  return [code, node.optional || isOptional ? "?.(" : "(", values, ")"];
}

/** What is assigned to. It is no reference, so the assignment narrows nothing that follows. */
export function target(node: Expression, scope: Scope): Code {
  const spot = spotOf(node, scope);
  let held: Code;
  if (node.name && scope.locals.has(node.name)) held = nameOf(node, scope);
  else if (node.name || isOwnMember(node)) held = scope.names.held(keyOf(node) as string, spot);
  else {
    // For the names that it uses.
    link(node, scope, false);
    const [object] = base(node.object, scope, keyOf(node) === "value");
    held = [`${M}.same(`, object, ")", step(node, scope, false)];
  }
  return standsFor(spot, [`${M}.target(`, held, ").value"]);
}

function arrow(node: Expression, outer: Scope): Code {
  const { body, params } = node;
  let [scope, plain] = [outer, outer];
  const [given, declarations]: Code[][] = [[], []];
  for (const { name } of params as Expression[]) {
    let parameter, variable;
    [plain, parameter] = withLocal(plain, name);
    [scope, variable] = withLocal(scope, name);
    given.push(parameter);
    declarations.push(scope.names.declaration(variable, name, parameter));
  }
  const head = ["((", joined(given), ") => "];
  if (outer.isPlain) return [head, "(", read(body, plain), "))"];
  // TypeScript takes `x => x !== null` for a type guard only if it is one expression of `x` itself.
  const isGuard = /^[!=]==?$/.test(body.operator) && params.length === 1 &&
    (body.right.type === "Literal" || body.right.name === "undefined");
  if (!isGuard) return [head, "{ ", declarations, "return ", value(body, scope), "; })"];
  const checked = ["(() => { ", declarations, read(body, scope), "; })"];
  return [head, "(", checked, ", ", silent(read(body, { ...plain, isPlain: true })), "))"];
}
