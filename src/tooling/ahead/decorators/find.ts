// Finds a module's decorated classes, and tells which would behave the same without a compiler's helpers.
import type { Module } from "../../compiler/module.ts";
import {
  bare,
  type ClassNode,
  decoratorsOf,
  holds,
  is,
  isClass,
  isFunction,
  keyOf,
  type Node,
  walk,
} from "../../compiler/syntax.ts";
import { type Variables, variablesOf } from "../../compiler/variables.ts";

/** The main entry, or the one from which the lean pass takes its stand-ins for decorators. */
export const DECORATORS_ENTRY: RegExp = /(^(?:\w+:)?@mortise\/core(?:@[^/]+)?)(\/compiled)?$/;

const FOR_CLASSES = ["Component", "Injectable", "Reactive"];
const FOR_MEMBERS = [
  ...["BeforeRender", "Consume", "FormValue", "HostBinding", "Listen", "Method", "Output"],
  ...["Prop", "Provide", "State", "ViewChild", "ViewChildren", "Watch"],
];

/** A public member of the instance, with one decorator or more. */
export interface CompilableMember {
  node: Node<"ClassProperty" | "ClassAccessorProperty" | "ClassMethod">;
  name: string;
  isState: boolean;
}

export interface CompilableClass {
  node: ClassNode;
  /** The class, or the `export` that it is in. */
  statement: Node;
  /** Whether a decorator may put another class in its place. */
  isReplaced: boolean;
  members: CompilableMember[];
}

/** The classes that have decorators, with `undefined` for each one that is in doubt. */
export function decoratedClasses({ program }: Module): (CompilableClass | undefined)[] {
  const found: (CompilableClass | undefined)[] = [];
  walk(program, (node, ancestors) => {
    if (!isClass(node) || ![node, ...node.body.body].some(isDecorated)) return;
    const parent = ancestors.at(-1)!;
    const fits = node.type === "ClassExpression"
      ? isPlainArgument(node, parent)
      // A namespace takes what it exports before a decorator could replace that.
      : node.id && !ancestors.some(({ type }) => type === "TSModuleBlock");
    const statement = parent.type.startsWith("Export") ? parent : node;
    found.push(fits ? compilable(node, statement, variablesOf(program)) : undefined);
  });
  return found;
}

/**
 * As in `Component(options, class { @Prop() size = 1 })`. Such a class is put inside a function, where
 * it could not `await`, nor take its name from a variable.
 */
function isPlainArgument(node: ClassNode, parent: Node): boolean {
  const head = [
    node.superClass,
    ...node.body.body.flatMap((member) => [...decoratorsOf(member), "key" in member && member.key]),
  ];
  const pauses = (inner: Node): boolean => is(inner, "AwaitExpression", "YieldExpression");
  return parent.type === "CallExpression" && !isDecorated(node) &&
    !head.some((part) => part && holds(part, pauses));
}

function isDecorated(node: Node): boolean {
  return decoratorsOf(node).length > 0;
}

function compilable(
  node: ClassNode,
  statement: Node,
  variables: Variables,
): CompilableClass | undefined {
  const own = decoratorNames(node, FOR_CLASSES, variables);
  if (!own) return;
  const members: CompilableMember[] = [];
  for (const member of node.body.body.filter(isDecorated)) {
    const names = decoratorNames(member, FOR_MEMBERS, variables);
    if (!names || !isPublic(member)) return;
    members.push({ node: member, name: keyOf(member)!, isState: names.includes("State") });
  }
  const isReplaced = own.includes("Reactive");
  const isInDoubt = readsParameterEarly(node) ||
    node.body.body.some((member) => staticNeedsDecorators(member, variables)) ||
    isReplaced && tellsClassesApart(node, variables);
  return isInDoubt ? undefined : { node, statement, isReplaced, members };
}

/** The exported names of a node's decorators, if each is a call of one of `known` or of a stand-in. */
function decoratorNames(node: Node, known: string[], variables: Variables): string[] | undefined {
  const names = decoratorsOf(node).map((call) => {
    const imported = call.type === "CallExpression" && variables.get(call.callee)?.imported;
    const entry = imported && DECORATORS_ENTRY.exec(imported.from);
    return entry && (entry[2] || known.includes(imported.name)) ? imported.name : undefined;
  });
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** A decorator on any other member is a mistake, which the compiler or the decorator reports. */
function isPublic(member: Node): member is CompilableMember["node"] {
  if (!is(member, "ClassProperty", "ClassAccessorProperty", "ClassMethod")) return false;
  const hasCode = member.type === "ClassMethod" || !member.declare && !member.abstract;
  return hasCode && !member.static && !member.computed && keyOf(member) !== "constructor" &&
    is(member.key, "Identifier", "StringLiteral");
}

/**
 * With its helpers, esbuild moves the fields into the constructor, after the assignment of a
 * `constructor(private parameter)`. Fields that stay where they are run before that.
 */
function readsParameterEarly({ body: { body } }: ClassNode): boolean {
  const hasParameter = body.some((member) =>
    isFunction(member) && member.params.some(({ type }) => type === "TSParameterProperty")
  );
  return hasParameter && body.some((member) => {
    const value = "value" in member && member.value;
    return value && !isFunction(bare(value)) && holds(value, isSelf);
  });
}

/**
 * The standard runs static fields and blocks after the decorators, and the compiled code runs them
 * before. That is the same only if they have no way to reach the class.
 */
function staticNeedsDecorators(member: Node, variables: Variables): boolean {
  if (member.type === "StaticBlock") return true;
  if (!("static" in member && member.static)) return false;
  const value = "value" in member && member.value;
  const isProjectCode = (node: Node): boolean =>
    variables.has(node) && !DECORATORS_ENTRY.test(variables.get(node)!.imported?.from ?? "");
  return keyOf(member) === "name" ||
    !!value && holds(value, (node) => isSelf(node) || isProjectCode(node));
}

/** A static field would be the original's and not the replacement's, and so would the class's name in its body. */
function tellsClassesApart({ id, body }: ClassNode, variables: Variables): boolean {
  return body.body.some((member) => "static" in member && member.static && !isFunction(member)) ||
    holds(body, (node) => variables.has(node) && "name" in node && node.name === id!.name);
}

function isSelf(node: Node): boolean {
  return is(node, "ThisExpression", "Super");
}
