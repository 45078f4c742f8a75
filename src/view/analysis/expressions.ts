/** Resolves the names in an expression, and refuses what jsep reads but a view does not allow. */
import type { ParsedExpression } from "../syntax/tree.ts";
import { BINARY, SHORT_CIRCUITS, UNARY } from "./operators.ts";
import type { ViewScope } from "./scope.ts";
import type { Assignable, Expression, ListItem, ObjectEntry, Pieces } from "./tree.ts";

const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{((?:10|0?[\da-f])?[\da-f]{1,4})\}|([^]))/gi;
const ESCAPED: Record<string, string> = {
  ...{ n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v" },
  ...{ 0: "\0", "\n": "" },
};

/** jsep reads no `\u` and no `\x`. */
function unescape(raw: string): string {
  return raw.replace(
    ESCAPE,
    (_, byte, unit, point, letter) =>
      letter
        ? ESCAPED[letter] ?? letter
        : String.fromCodePoint(parseInt(byte ?? unit ?? point, 16)),
  );
}

export function analyseExpression(node: ParsedExpression, scope: ViewScope): Expression {
  return scope.view.source.recover(() => resolve(node, scope, 0));
}

/** For the target of `[(name)]`. */
export function analyseTarget(node: ParsedExpression, scope: ViewScope): Assignable {
  return scope.view.source.recover(() => resolveTarget(node, scope, 0));
}

export function analysePieces(
  pieces: (string | ParsedExpression)[],
  scope: ViewScope,
  convert: (text: string) => string,
): Pieces {
  return pieces.map((piece) =>
    typeof piece === "string" ? convert(piece) : analyseExpression(piece, scope)
  );
}

/** A node with no offset of its own takes that of the node around it. */
function resolve(node: ParsedExpression, scope: ViewScope, outerAt: number): Expression {
  const { at = outerAt } = node;
  const part = (child: ParsedExpression): Expression => resolve(child, scope, at);
  /** A hole in an array is `null`, and a `...` with nothing after it has no argument. */
  const item = (child: ParsedExpression | null): ListItem =>
    child?.type === "SpreadElement"
      ? { type: child.type, argument: part(child.argument || child) }
      : child
      ? part(child)
      : { type: "Literal", at, value: undefined };
  const key = (child: ParsedExpression, isComputed: boolean): Expression =>
    !isComputed && child.type === "Identifier"
      ? { type: "Literal", at: child.at ?? at, value: child.name }
      : part(child);

  switch (node.type) {
    case "ThisExpression":
    case "InvalidExpression":
      return { type: node.type, at };
    case "Literal": {
      const value = typeof node.value === "string" ? unescape(node.raw.slice(1, -1)) : node.value;
      return { type: node.type, at, value };
    }
    case "Identifier":
      return scope.resolve(node.name, at);
    case "MemberExpression": {
      const object = part(node.object);
      // A `#name` has no element until the first render is in the page.
      const optional = node.optional ||
        (object.type === "Local" && object.local.kind === "element");
      return { ...node, at, object, optional, property: key(node.property, node.computed) };
    }
    case "CallExpression": {
      const values = node.arguments.map(item);
      const callee = part(node.callee);
      const { builtIns, pipes } = scope.view;
      if (node.isPipe && callee.type === "Identifier" && !Object.hasOwn(builtIns, callee.name)) {
        pipes.set(callee.name, pipes.get(callee.name) ?? callee.at);
      }
      return { ...node, at, callee, arguments: values };
    }
    // An app can add operators to the jsep that it shares with views.
    case "UnaryExpression":
      if (!UNARY[node.operator]) scope.fail(at, `a view has no ${node.operator}`);
      return { ...node, at, argument: part(node.argument) };
    case "BinaryExpression":
      if (!BINARY[node.operator] && !SHORT_CIRCUITS[node.operator]) {
        scope.fail(at, `a view has no ${node.operator}`);
      }
      return { ...node, at, left: part(node.left), right: part(node.right) };
    case "ConditionalExpression": {
      const [test, consequent, alternate] = [node.test, node.consequent, node.alternate].map(part);
      return { type: node.type, at, test, consequent, alternate };
    }
    case "SequenceExpression":
      return { type: node.type, at, elements: node.expressions.map(item) };
    case "ArrayExpression":
      return { type: node.type, at, elements: node.elements.map(item) };
    case "ObjectExpression": {
      const properties = node.properties.map((entry): ObjectEntry => {
        if (entry.type === "SpreadElement") {
          return { type: entry.type, argument: part(entry.argument || entry) };
        }
        if (entry.type !== "Property") return scope.fail(entry.at ?? at, 'expected "key: value"');
        if (!entry.key || !(entry.computed || /Identifier|Literal/.test(entry.key.type))) {
          return scope.fail(at, 'expected "key: value"');
        }
        return { type: entry.type, key: key(entry.key, entry.computed), value: part(entry.value) };
      });
      return { type: node.type, at, properties };
    }
    case "TemplateLiteral": {
      const texts = node.quasis.map(({ value }) => unescape(value.raw));
      const expressions = node.expressions.map(part);
      if (expressions.length !== texts.length - 1) scope.fail(at, "each ${} needs one expression");
      return { type: node.type, at, texts, expressions };
    }
    case "ArrowFunctionExpression": {
      const names = node.params.map((one) =>
        one.type === "Identifier"
          ? one.name
          : scope.fail(one.at ?? at, "a parameter must be a plain name")
      );
      const inner = scope.child(names, true);
      return { type: node.type, at, parameters: inner.locals, body: resolve(node.body, inner, at) };
    }
    case "AssignmentExpression":
    case "UpdateExpression":
      if (!scope.mayAssign) scope.fail(at, "only a handler may assign; to compare, write ===");
      return "left" in node
        ? { ...node, at, left: resolveTarget(node.left, scope, at), right: part(node.right) }
        : { ...node, at, argument: resolveTarget(node.argument, scope, at) };
    case "SpreadElement":
      return scope.fail(at, "... belongs in an array, an object or a call");
  }
}

function resolveTarget(node: ParsedExpression, scope: ViewScope, outerAt: number): Assignable {
  const target = resolve(node, scope, outerAt);
  const { type, at } = target;
  if (type === "Local" || type === "MemberExpression" || type === "InvalidExpression") {
    return target;
  }
  if (type !== "Identifier") return scope.fail(at, "only a name or a member can be assigned");
  scope.view.members.add(target.name);
  return {
    type: "MemberExpression",
    at,
    object: { type: "ThisExpression", at },
    property: { type: "Literal", at, value: target.name },
    computed: false,
  };
}
