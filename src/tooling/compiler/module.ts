// Reads one of a user's scripts for all the tools: its syntax tree, its imports and its components.
// It looks only at that file's text, and follows no import.
import { appliedDecorators, undecorated } from "./decorate.ts";
import { calleeOf, type Imports, importsOf } from "./imports.ts";
import { type Doc, docBefore } from "./jsdoc.ts";
import { parse, type Syntax } from "./parse.ts";
import {
  type ClassNode,
  declarationOf,
  decoratorsOf,
  entryOf,
  is,
  isClass,
  keyOf,
  nameOf,
  type Node,
  textOf,
  walk,
} from "./syntax.ts";

/** What a script says. */
export interface Module extends Syntax {
  imports: Imports;
  components: Component[];
}

/** Gives nothing for a script that does not parse. `path` tells its language. */
export function readModule(path: string, source: string): Module | undefined {
  const syntax = parse(path, source);
  return syntax && moduleOf(syntax);
}

export function moduleOf(syntax: Syntax): Module {
  const imports = importsOf(syntax);
  const components = mayHaveComponents(syntax.source) ? componentsOf(syntax, imports) : [];
  return { ...syntax, imports, components };
}

/** A cheap test that saves parsing most files: a module that declares a component has this word. */
export function mayHaveComponents(source: string): boolean {
  return source.includes("Component");
}

/** A component, as its source declares it. */
export interface Component {
  /** Its `selector`, if that is written out. */
  tag: string | undefined;
  /** The call of `Component`, and its first argument. */
  call: Node<"CallExpression">;
  options: Node;
  /** Absent if the call is given a class that this module does not declare. */
  class: ClassNode | undefined;
  /** Whether a statement of the module itself declares it, which then runs once. */
  isTopLevel: boolean;
  doc: Doc | undefined;
  members: Member[];
}

/** Finds `@Component(options) class`, `Component(options, class {})` and `Component(options, A)`. */
function componentsOf(syntax: Syntax, imports: Imports): Component[] {
  const calls: Node<"CallExpression">[] = [];
  const classes: ClassNode[] = [];
  /** For each class or call, the start of its statement, since its JSDoc stands before that. */
  const starts = new Map<Node, number>();
  walk(syntax.program, (node) => {
    if (isClass(node)) classes.push(node);
    if (node.type === "CallExpression" && calleeOf(node, imports) === "Component") calls.push(node);
    for (const inner of madeBy(node)) if (!starts.has(inner)) starts.set(inner, node.start);
  });
  const tops = new Set<Node | undefined>(syntax.program.body.flatMap(madeBy));

  return calls.filter((call) => call.arguments.length).map((call) => {
    const [options, second] = call.arguments;
    const given = second && undecorated(second, imports);
    const Class = given
      ? classes.find((one) => one === given || (one.id && one.id.name === nameOf(given)))
      : classes.find((one) => decoratorsOf(one).includes(call));
    const holder = given || !Class ? call : Class;
    const docAt = (node: Node | undefined): Doc | undefined =>
      node && (docBefore(starts.get(node) ?? node.start, syntax) ?? docBefore(node.start, syntax));
    return {
      tag: textOf(entryOf(options, "selector")),
      call,
      options,
      class: Class,
      isTopLevel: tops.has(holder) && (Class === given || tops.has(Class)),
      doc: docAt(holder) ?? docAt(Class),
      members: Class ? membersOf(Class, syntax, imports) : [],
    };
  });
}

/** What a statement declares, exports, assigns to its variables or evaluates. */
function madeBy(statement: Node): Node[] {
  if (!statement.type.endsWith("Statement") && !statement.type.endsWith("Declaration")) return [];
  if (statement.type === "ExpressionStatement") return [statement.expression];
  const node = declarationOf(statement);
  if (node.type !== "VariableDeclaration") return [node];
  return node.declarations.flatMap(({ init }) => init ?? []);
}

/** A field or a method that has code, and not just a signature. */
export type MemberNode = Exclude<
  Node<"ClassBody">["body"][0],
  Node<"StaticBlock" | "TSDeclareMethod" | "TSIndexSignature">
>;

/** A named member of a class. */
export interface Member {
  /** With the `#` of a private one. */
  name: string;
  /** An `accessor` is a field. */
  kind: "field" | "method" | "get" | "set" | "constructor";
  isStatic: boolean;
  /** Those that are written on it, and those that this module gives it by `decorate`. */
  decorators: Node[];
  doc: Doc | undefined;
  node: MemberNode;
}

/** The members that the class itself declares, without the signatures of overloads. */
export function membersOf(Class: ClassNode, syntax: Syntax, imports: Imports): Member[] {
  return Class.body.body.flatMap((node): Member[] => {
    const name = keyOf(node);
    if (!name || is(node, "StaticBlock", "TSDeclareMethod", "TSIndexSignature")) return [];
    return [{
      name,
      kind: "kind" in node ? node.kind : "field",
      isStatic: !!node.static,
      decorators: [
        ...decoratorsOf(node),
        ...node.static ? [] : appliedDecorators(Class, name, syntax, imports),
      ],
      doc: docBefore(node.start, syntax),
      node,
    }];
  });
}
