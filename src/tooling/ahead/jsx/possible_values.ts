// Works out which values an expression in JSX may have, by following conditions, constants and calls
// of the module's own functions. Whatever cannot be followed is `unknown`, and may be any JSX.
import {
  bare,
  type FunctionNode,
  is,
  isFunction,
  keyOf,
  nameOf,
  type Node,
  walk,
} from "../../compiler/syntax.ts";
import type { Variable } from "../../compiler/variables.ts";
import type { Names } from "./read/names.ts";
import { isJsx, type JsxNode } from "./read/tree.ts";

/** Text, numbers and `nothing` are left out, since they have no elements that JSX could reuse. */
export type PossibleValue =
  | { kind: "tree"; node: JsxNode }
  /** A call of `each` or `map`, and the function that makes its rows. */
  | { kind: "list"; node: Node; row: Node; isArray: boolean }
  /** An `html` or `svg` template. JSX never reuses its elements. */
  | { kind: "template"; node: Node }
  | { kind: "unknown"; node: Node };

export class ValueTracer {
  /** The references that were followed. A function that has any other may be called from anywhere. */
  readonly followed: Map<Variable, Set<Node>> = new Map();

  /** The variables in `escaped` are not followed. */
  constructor(private names: Names, private escaped: Set<Variable>) {}

  /** `within` is the function that holds the expression. `trail` guards against recursion. */
  valuesOf(expression: Node, within: Node | undefined, trail: Node[] = []): PossibleValue[] {
    const node = bare(expression);
    const of = (...nodes: Node[]): PossibleValue[] =>
      nodes.flatMap((one) => this.valuesOf(one, within, trail));
    if (isJsx(node)) return [{ kind: "tree", node }];
    if ("tag" in node && /^(html|svg)$/.test(this.names.fromMortise(node.tag) ?? "")) {
      return [{ kind: "template", node }];
    }
    if (this.#hasNoElements(node)) return [];
    if (node.type === "ConditionalExpression") return of(node.consequent, node.alternate);
    if (node.type === "LogicalExpression") {
      return node.operator === "&&" ? of(node.right) : of(node.left, node.right);
    }
    if (is(node, "CallExpression", "OptionalCallExpression")) return this.#ofCall(node, trail);
    const variable = node.type === "Identifier" ? this.names.variableOf(node) : undefined;
    // Compiled JSX reads its values where it is written, and the run-time path where it is shown.
    // That is the same only for a constant of the function that shows it.
    const value = within && variable?.declaredIn === within && this.#follow(node, variable);
    if (!value || trail.includes(value)) return [{ kind: "unknown", node }];
    return this.valuesOf(value, within, [...trail, value]);
  }

  /** What a call of `callee` may return, where that is a function or the name of one. */
  resultsOf(callee: Node, trail: Node[] = []): PossibleValue[] {
    const node = bare(callee);
    const variable = this.names.functionOf(node) && this.names.variableOf(node);
    const called = variable ? this.#follow(node, variable) : node;
    if (!isFunction(called) || called.async || called.generator) return [{ kind: "unknown", node }];
    // A function that has a name of its own can hand itself to anything.
    if (called.type === "FunctionExpression" && called.id) return [{ kind: "unknown", node }];
    if (trail.includes(called)) return [];
    return returnsOf(called).flatMap((value) => this.valuesOf(value, called, [...trail, called]));
  }

  #ofCall(node: Node<"CallExpression" | "OptionalCallExpression">, trail: Node[]): PossibleValue[] {
    const callee = bare(node.callee);
    const isEach = this.names.fromMortise(callee) === "each";
    const isMap = keyOf(callee) === "map" && !this.names.variableOf(callee);
    const row = isEach ? node.arguments.at(-1) : isMap && node.arguments[0];
    if (row) return [{ kind: "list", node, row, isArray: !isEach }];
    return this.resultsOf(callee, trail);
  }

  #follow(reference: Node, variable: Variable): Node | undefined {
    if (variable.isExposed || this.escaped.has(variable)) return;
    this.followed.set(variable, (this.followed.get(variable) ?? new Set()).add(reference));
    return variable.value;
  }

  #hasNoElements(node: Node): boolean {
    if (/Literal$|^(Binary|Unary|Update)Expression$/.test(node.type)) return true;
    if (!this.names.variableOf(node)) return nameOf(node) === "undefined";
    return this.names.fromMortise(node) === "nothing";
  }
}

function returnsOf({ body }: FunctionNode): Node[] {
  if (body.type !== "BlockStatement") return [body];
  const values: Node[] = [];
  walk(body, (node) => {
    if (node.type === "ReturnStatement" && node.argument) values.push(node.argument);
    return !isFunction(node);
  });
  return values;
}
