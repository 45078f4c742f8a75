// What an expression may put in its place.
import { bare, type Node, walk } from "../../../compiler/syntax.ts";
import type { Names } from "../read/names.ts";
import { isJsx } from "../read/tree.ts";
import { type Definition, isFunction } from "../../../compiler/variables.ts";

/** Text and the like are no outcomes: they have no nodes that JSX could take over. */
export type Outcome =
  | { kind: "tree"; node: Node }
  /** A call of `each` or `map`, and the function that makes its rows. */
  | { kind: "list"; node: Node; row: Node; isArray: boolean }
  /** One of `html` or `svg`. It is no tree's rival, but a function may return the same one. */
  | { kind: "template"; node: Node }
  | { kind: "unknown"; node: Node };

/** Follows an expression through conditions, constants and the module's own functions. */
export class Outcomes {
  /** The references that were followed. A function with any other may return to anywhere. */
  readonly followed: Map<Definition, Set<Node>> = new Map();

  constructor(private names: Names, private escaped: Set<Definition>) {}

  /** `within` is the function that holds the expression. */
  ofValue(expression: Node, within: Node | undefined, trail: Node[] = []): Outcome[] {
    const node = bare(expression);
    const of = (...nodes: Node[]): Outcome[] =>
      nodes.flatMap((one) => this.ofValue(one, within, trail));
    if (isJsx(node)) return [{ kind: "tree", node }];
    if (node.tag && /^(html|svg)$/.test(this.names.fromMortise(node.tag) ?? "")) {
      return [{ kind: "template", node }];
    }
    if (this.#isInert(node)) return [];
    if (node.type === "ConditionalExpression") return of(node.consequent, node.alternate);
    if (node.type === "LogicalExpression") {
      return node.operator === "&&" ? of(node.right) : of(node.left, node.right);
    }
    if (/^(Optional)?CallExpression$/.test(node.type)) return this.#ofCall(node, trail);
    const definition = node.type === "Identifier" ? this.names.definitionOf(node) : undefined;
    // Compiled JSX reads its values at once, which is the same only if one render does both.
    const value = within && definition?.home === within && this.#follow(node, definition);
    if (!value || trail.includes(value)) return [{ kind: "unknown", node }];
    return this.ofValue(value, within, [...trail, value]);
  }

  /** What a call of `callee` may return, where that is a function or the name of one. */
  ofFunction(callee: Node, trail: Node[] = []): Outcome[] {
    const node = bare(callee);
    const definition = this.names.functionOf(node) && this.names.definitionOf(node);
    const called = definition ? this.#follow(node, definition) : this.names.functionOf(node);
    if (!called || called.async || called.generator) return [{ kind: "unknown", node }];
    // A function that has a name of its own can hand itself to anything.
    if (called.type === "FunctionExpression" && called.id) return [{ kind: "unknown", node }];
    if (trail.includes(called)) return [];
    return returnsOf(called).flatMap((value) => this.ofValue(value, called, [...trail, called]));
  }

  #ofCall(node: Node, trail: Node[]): Outcome[] {
    const callee = bare(node.callee);
    const isEach = this.names.fromMortise(callee) === "each";
    const isMap = !callee.computed && callee.property?.name === "map" &&
      !this.names.definitionOf(callee);
    const row = isEach ? node.arguments.at(-1) : isMap && node.arguments[0];
    if (row) return [{ kind: "list", node, row, isArray: !isEach }];
    return this.ofFunction(callee, trail);
  }

  #follow(reference: Node, definition: Definition): Node | undefined {
    if (definition.isExposed || this.escaped.has(definition)) return;
    this.followed.set(definition, (this.followed.get(definition) ?? new Set()).add(reference));
    return definition.value;
  }

  #isInert(node: Node): boolean {
    if (/Literal$|^(Binary|Unary|Update)Expression$/.test(node.type)) return true;
    return node.type === "Identifier" &&
      (this.names.definitionOf(node)
        ? this.names.fromMortise(node) === "nothing"
        : node.name === "undefined");
  }
}

function returnsOf({ body }: Node): Node[] {
  if (body.type !== "BlockStatement") return [body];
  const values: Node[] = [];
  walk(body, (node) => {
    if (node.type === "ReturnStatement" && node.argument) values.push(node.argument);
    return !isFunction(node);
  });
  return values;
}
