// Writes an expression as JavaScript. Each result has brackets around it unless it needs none, so
// precedence plays no part, and TypeScript cannot take `a < b > (c)` for a call.
import {
  calleeName,
  isLink,
  literalOf,
  markOptional,
  mayBeSignal,
  readsValue,
  textsOf,
} from "../../../../view/syntax/meanings.ts";
import type { Expression } from "../../../../view/syntax/tree.ts";
import { memberOf, quoted, templateLiteral, uncounted } from "./code.ts";
import { writeName, writePipeName } from "./names.ts";
import type { Scope } from "./scope.ts";
import { SELF } from "./unit.ts";

/** Writes an expression. A signal gives its value. */
export function write(node: Expression, scope: Scope): string {
  const code = writeRaw(node, scope);
  return mayBeSignal(node) ? scope.unit.call("valueOf", code) : code;
}

/** Like {@linkcode write}, but a result that is a signal stays one, for a binding to follow. */
export function writeRaw(node: Expression, scope: Scope): string {
  const part = (child: Expression): string => write(child, scope);
  switch (node.type) {
    case "Literal":
      return writeLiteral(literalOf(node));
    case "ThisExpression":
      return SELF;
    case "Identifier":
      return writeName(node, scope);
    case "MemberExpression":
    case "CallExpression":
      return writeChain(node, scope);
    case "UnaryExpression":
      return `(${node.operator} ${part(node.argument)})`;
    case "BinaryExpression":
      return `(${part(node.left)} ${node.operator} ${part(node.right)})`;
    case "ConditionalExpression":
      return `(${part(node.test)} ? ${part(node.consequent)} : ${part(node.alternate)})`;
    case "SequenceExpression":
      return `([${writeList(node.expressions, scope).join(", ")}].pop())`;
    case "ArrayExpression":
      return `[${writeList(node.elements, scope).join(", ")}]`;
    case "ObjectExpression":
      return `({ ${node.properties.map((one: Expression) => writeEntry(one, scope)).join(", ")} })`;
    case "TemplateLiteral":
      return templateLiteral(textsOf(node), node.expressions.map(part));
    case "ArrowFunctionExpression": {
      const inner = scope.child();
      const parameters = (node.params as Expression[]).map(({ name }) => inner.declare(name));
      return inner.function(uncounted(parameters), () => write(node.body, inner));
    }
    case "AssignmentExpression":
      return `(${writePlace(node.left, scope)} ${node.operator} ${part(node.right)})`;
    case "UpdateExpression": {
      const place = writePlace(node.argument, scope);
      return node.prefix ? `(${node.operator}${place})` : `(${place}${node.operator})`;
    }
  }
  return scope.unit.source.fail(node.at ?? 0, `the build cannot compile a ${node.type}`);
}

function writeLiteral(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  // `Infinity` and `NaN` are names, which the script may have taken.
  if (typeof value === "number" && !isFinite(value)) return value ? "(1 / 0)" : "(0 / 0)";
  return `(${value})`;
}

/** A hole in an array is `null` in the tree. */
function writeList(nodes: (Expression | null)[], scope: Scope): string[] {
  return nodes.map((node) => {
    if (!node) return "void 0";
    return node.type === "SpreadElement" ? `...${write(node.argument, scope)}` : write(node, scope);
  });
}

/** Every key is computed, or `__proto__` would set the prototype. */
function writeEntry(entry: Expression, scope: Scope): string {
  if (entry.type === "SpreadElement") return `...${write(entry.argument, scope)}`;
  return `[${writeKey(entry.key, entry.computed, scope)}]: ${write(entry.value, scope)}`;
}

function writeKey(key: Expression, isComputed: boolean, scope: Scope): string {
  return !isComputed && key.name ? quoted(key.name) : write(key, scope);
}

/** JavaScript's own `?.` cannot skip the calls that unwrap signals, so each becomes a test. */
function writeChain(node: Expression, scope: Scope): string {
  markOptional(node, (name) => scope.find(name)?.cell);
  const skips: string[] = [];
  const code = writeLink(node, scope, skips);
  return skips.length ? `(${skips.join(" || ")} ? void 0 : ${code})` : code;
}

/** Adds the test for a `?.` after `code`, and gives the variable that then has its value. */
function unlessMissing(code: string, { unit }: Scope, skips: string[]): string {
  const held = unit.temporary();
  skips.push(`(${held} = ${code}) == null`);
  return held;
}

/** What stands before a `.` or a `(`. */
function writeBase(node: Expression, scope: Scope, skips: string[]): string {
  return isLink(node) && !node.isGrouped ? writeLink(node, scope, skips) : writeRaw(node, scope);
}

function writeLink(node: Expression, scope: Scope, skips: string[]): string {
  if (node.callee) return writeCall(node, scope, skips);
  const base = writeBase(node.object, scope, skips);
  const object = readsValue(node) ? base : scope.unit.call("valueOf", base);
  return writeMember(node.optional ? unlessMissing(object, scope, skips) : object, node, scope);
}

function writeMember(object: string, { property, computed }: Expression, scope: Scope): string {
  if (!computed && property.name) return memberOf(object, property.name);
  return `${object}[${write(property, scope)}]`;
}

function writeCall(node: Expression, scope: Scope, skips: string[]): string {
  const { unit } = scope;
  const { callee, optional } = node;
  let self = SELF;
  let held: string;
  if (callee.object && !callee.isGrouped) {
    const object = unit.call("valueOf", writeBase(callee.object, scope, skips));
    self = callee.optional ? unlessMissing(object, scope, skips) : unit.temporary();
    held = writeMember(callee.optional ? self : `(${self} = ${object})`, callee, scope);
  } else if (node.isPipe && callee.name) held = writePipeName(callee, scope);
  else held = writeBase(callee, scope, skips);
  const facts = [held, quoted(calleeName(node)), unit.failAt(callee)];
  const found = optional
    ? unlessMissing(unit.call("callable", ...facts, "true"), scope, skips)
    : unit.call("callable", ...facts);
  return `${found}.call(${[self, ...writeList(node.arguments, scope)].join(", ")})`;
}

/** Writes what is assigned to, as a pair of an object and a key. */
export function writeTarget(node: Expression, scope: Scope): string {
  const { unit } = scope;
  const local = node.name && scope.find(node.name);
  if (local) {
    return unit.call("localTarget", local.code, quoted(node.name), unit.failAt(node));
  }
  const object = node.name ? SELF : writeRaw(node.object, scope);
  return unit.call("memberTarget", object, writeKey(node.property ?? node, node.computed, scope));
}

/** The same, for the left of an `=`. */
function writePlace(node: Expression, scope: Scope): string {
  const target = scope.unit.temporary();
  return `(${target} = ${writeTarget(node, scope)})[0][${target}[1]]`;
}
