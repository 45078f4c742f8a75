/** Resolves the names in an expression, and refuses what jsep reads but a view does not allow. */
import type { ParsedExpression } from "../syntax/tree.ts";
import { BINARY, SHORT_CIRCUITS, UNARY } from "./operators.ts";
import type { ViewScope } from "./scope.ts";
import { type Assignable, type Expression, kindOf, type ListItem, type Pieces } from "./tree.ts";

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
  /** A hole in an array is `null`. */
  const item = (child: ParsedExpression | null): ListItem =>
    child?.type === "SpreadElement"
      ? { ...child, argument: part(child.argument) }
      : part(child ?? { type: "Literal", value: undefined });
  const key = (child: ParsedExpression, { computed }: { computed: boolean }): Expression =>
    part(
      !computed && "name" in child ? { type: "Literal", at: child.at, value: child.name } : child,
    );

  switch (node.type) {
    case "ThisExpression":
    case "InvalidExpression":
    case "Literal":
      return { ...node, at };
    case "Identifier":
      return scope.resolve(node.name, at);
    case "MemberExpression": {
      const object = part(node.object);
      // A `#name` has no element until the first render is in the page.
      const optional = node.optional || kindOf(object) === "element";
      return { ...node, at, object, optional, property: key(node.property, node) };
    }
    case "CallExpression": {
      const values = node.arguments.map(item);
      const callee = part(node.callee);
      const { shared, pipes } = scope.view;
      if (node.isPipe && callee.type === "Identifier" && !Object.hasOwn(shared, callee.name)) {
        pipes.set(callee.name, pipes.get(callee.name) ?? callee.at);
      }
      return { ...node, at, callee, arguments: values };
    }
    case "UnaryExpression":
    case "BinaryExpression":
      // An app can add operators to the jsep that it shares with views.
      if (!(node.operator in ("left" in node ? BINARY : UNARY) || SHORT_CIRCUITS[node.operator])) {
        scope.fail(at, `a view has no ${node.operator}`);
      }
      return "left" in node
        ? { ...node, at, left: part(node.left), right: part(node.right) }
        : { ...node, at, argument: part(node.argument) };
    case "ConditionalExpression": {
      const [test, consequent, alternate] = [node.test, node.consequent, node.alternate].map(part);
      return { ...node, at, test, consequent, alternate };
    }
    case "SequenceExpression":
      return { ...node, at, elements: node.expressions.map(item) };
    case "ArrayExpression":
      return { ...node, at, elements: node.elements.map(item) };
    case "ObjectExpression": {
      const properties = node.properties.map((entry) =>
        entry.type === "Property"
          ? { ...entry, key: key(entry.key, entry), value: part(entry.value) }
          : { ...entry, argument: part(entry.argument) }
      );
      return { ...node, at, properties };
    }
    case "TemplateLiteral":
      return { ...node, at, expressions: node.expressions.map(part) };
    case "ArrowFunctionExpression": {
      const names = node.params.map((one) =>
        one.type === "Identifier"
          ? one.name
          : scope.fail(one.at ?? at, "a parameter must be a plain name")
      );
      const inner = scope.child(names, true);
      return { ...node, at, locals: inner.locals, body: resolve(node.body, inner, at) };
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
  const property: Expression = { type: "Literal", at, value: target.name };
  const object: Expression = { type: "ThisExpression", at };
  return { type: "MemberExpression", at, object, property, computed: false };
}
