// Reads the calls of `decorate`, by which a class's members get their decorators with no compiler.
import { calleeOf, type Imports } from "./imports.ts";
import type { Syntax } from "./parse.ts";
import { bare, type ClassNode, isClass, keyOf, type Node, propertiesOf, walk } from "./syntax.ts";
import { variablesOf } from "./variables.ts";

/** What `decorate` gives one member. With no `name` it cannot be read, and may be for any. */
export interface Decoration {
  name: string | undefined;
  node: Node;
  decorators: Node[];
}

type DecorateCalls = Map<Node<"CallExpression">, ClassNode>;

const callsByProgram = new WeakMap<Node, DecorateCalls>();

function isDecorate(node: Node, imports: Imports): node is Node<"CallExpression"> {
  return node.type === "CallExpression" && node.arguments.length > 1 &&
    calleeOf(node, imports) === "decorate";
}

/** An expression without the calls of `decorate` around it, which return their class. */
export function undecorated(node: Node, imports: Imports): Node {
  return isDecorate(node, imports) ? undecorated(node.arguments[0], imports) : node;
}

/** The calls of `decorate` that are for one of the module's own classes, each with that class. */
export function decorateCalls({ program, source }: Syntax, imports: Imports): DecorateCalls {
  if (callsByProgram.has(program)) return callsByProgram.get(program)!;
  const calls: DecorateCalls = new Map();
  callsByProgram.set(program, calls);
  if (!/\bdecorate\b/.test(source)) return calls;
  const variables = variablesOf(program);
  walk(program, (node, ancestors) => {
    if (!isDecorate(node, imports)) return;
    const given = bare(undecorated(node, imports));
    const value = given.type === "ThisExpression"
      ? ancestors.findLast(isClass)
      : variables.get(given)?.value;
    const Class = undecorated(value ?? given, imports);
    if (isClass(Class)) calls.set(node, Class);
  });
  return calls;
}

/** Reads the second argument of `decorate`. */
export function decorationsIn(members: Node): Decoration[] {
  return (propertiesOf(members) ?? [members]).map((node) => {
    if (node.type !== "ObjectProperty") return { name: undefined, node, decorators: [node] };
    const value = bare(node.value);
    const list = value.type === "ArrayExpression" ? value.elements : [value];
    return { name: keyOf(node), node, decorators: list.flatMap((one) => one ?? []) };
  });
}

/** The decorators that the module's calls of `decorate` give a member of `Class`, or may give it. */
export function appliedDecorators(
  Class: ClassNode,
  member: string,
  syntax: Syntax,
  imports: Imports,
): Node[] {
  return [...decorateCalls(syntax, imports)]
    .flatMap(([call, own]) => own === Class ? decorationsIn(call.arguments[1]) : [])
    .flatMap(({ name, node, decorators }) => name === member ? decorators : name ? [] : node);
}
