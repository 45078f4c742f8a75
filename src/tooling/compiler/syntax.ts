// The types of a script's syntax tree, and the functions that walk it and read its common shapes.
//
// The tree is Babel's. Babel's own types also describe nodes that were built by hand, so every
// `start`, `end` and `loc` in them may be null. Ours all come from the parser, and `Node` is Babel's
// union with those three made certain, all the way down. Import types from here, and not from Babel.
import type * as Babel from "@babel/types";

/** The `type` of a node. Those of Flow and of Babel's internals are never parsed here. */
export type NodeType = Exclude<
  Babel.Node["type"],
  (Babel.Flow | Babel.Miscellaneous | Babel.BindExpression)["type"]
>;

/** Any node, or one of the given types: `Node<"CallExpression" | "NewExpression">`. */
export type Node<Type extends NodeType = NodeType> = NodesByType[Type];

type NodesByType = { [Type in NodeType]: Parsed<Extract<Babel.Node, { type: Type }>> };

/** One of Babel's nodes or comments, as the parser gives it. */
type Parsed<T> = Offsets & { [K in keyof T as Exclude<K, keyof Offsets>]: Child<T[K]> };

type Offsets = { start: number; end: number; loc: Babel.SourceLocation };

type Child<T> = T extends { type: Babel.Node["type"] } ? NodesByType[T["type"] & NodeType]
  : T extends (infer Item)[] ? Child<Item>[]
  : T;

/** A node that may be absent, as in `let a;`, which has no `init`. */
export type MaybeNode = Node | null | undefined;
export type ClassNode = Node<Babel.Class["type"]>;
/** A function, an arrow function or a method. */
export type FunctionNode = Node<Babel.Function["type"]>;
export type CommentNode = Parsed<Babel.Comment>;

/** Narrows a node to any of several types. For one type, compare `node.type`. */
export function is<Type extends NodeType>(node: MaybeNode, ...types: Type[]): node is Node<Type> {
  return types.some((type) => type === node?.type);
}

export function isClass(node: MaybeNode): node is ClassNode {
  return node?.type === "ClassDeclaration" || node?.type === "ClassExpression";
}

export function isFunction(node: MaybeNode): node is FunctionNode {
  return !!node && "params" in node && "body" in node;
}

export function isNode(value: unknown): value is Node {
  return typeof value === "object" && !!value && "type" in value;
}

const NOT_CODE = new Set([
  ...["loc", "extra", "typeAnnotation", "returnType", "implements"],
  ...["typeParameters", "typeArguments", "superTypeParameters", "superTypeArguments"],
]);
const TYPE_ONLY = new Set([
  ...["TSInterfaceDeclaration", "TSTypeAliasDeclaration", "TSIndexSignature"],
  ...["TSDeclareFunction", "TSDeclareMethod"],
]);
const LABELS = new Set(["key", "property", "label"]);

/**
 * Visits `node` and the code in it, leaving out types. `visit` also gets the ancestors, from `node`
 * down to the parent, in an array that the walk goes on changing. It returns `false` to skip a node's
 * children.
 */
export function walk(node: Node, visit: (node: Node, ancestors: Node[]) => boolean | void): void {
  const ancestors: Node[] = [];
  function enter(node: Node): void {
    const members: Record<string, unknown> = node;
    if (TYPE_ONLY.has(node.type) || members.declare || members.exportKind === "type") return;
    if (visit(node, ancestors) === false) return;
    ancestors.push(node);
    for (const member of Object.keys(members)) {
      const value = members[member];
      if (typeof value !== "object" || NOT_CODE.has(member)) continue;
      if (Array.isArray(value)) {
        for (const child of value) if (isNode(child)) enter(child);
      } else if (isNode(value)) {
        // In `a.b` and `{ b: 1 }`, `b` names no variable.
        if (value.type !== "Identifier" || members.computed || !LABELS.has(member)) enter(value);
      }
    }
    ancestors.pop();
  }
  enter(node);
}

/** The direct children of `node`, types among them. */
export function childrenOf(node: Node): Node[] {
  return Object.values<unknown>(node).flat().filter(isNode);
}

/** Whether `node` or any node in it passes `test`. */
export function holds(node: Node, test: (node: Node) => boolean): boolean {
  let isFound = false;
  walk(node, (inner) => !(isFound ||= test(inner)));
  return isFound;
}

/** The variables that `node` may use, outside of `skipped`. A local of the same name counts too. */
export function namesIn(node: Node, skipped?: Set<Node>): Set<string> {
  const names = new Set<string>();
  walk(node, (inner) => {
    if (skipped?.has(inner) || is(inner, "ImportDeclaration", "PrivateName")) return false;
    if (is(inner, "Identifier", "JSXIdentifier")) names.add(inner.name);
  });
  return names;
}

/** An expression without the `as`, `satisfies` and `!` around it. */
export function bare(node: Node): Node {
  return is(node, ...CASTS) ? bare(node.expression) : node;
}

const CASTS = [
  "TSAsExpression",
  "TSSatisfiesExpression",
  "TSNonNullExpression",
  "TSTypeAssertion",
] as const;

/** The name of an identifier. Any other node has none. */
export function nameOf(node: MaybeNode): string | undefined {
  return node?.type === "Identifier" ? node.name : undefined;
}

/** The value of a string, or of a template literal with no `${}` in it. */
export function textOf(node: MaybeNode): string | undefined {
  if (node?.type === "StringLiteral") return node.value;
  if (node?.type === "TemplateLiteral" && node.quasis.length === 1) {
    return node.quasis[0].value.cooked;
  }
}

/**
 * The name of a class's member or an object's property, or the `b` of `a.b`. A private one has its
 * `#`. A computed key has no name.
 */
export function keyOf(node: MaybeNode): string | undefined {
  if (!node || "computed" in node && node.computed) return;
  const key = "key" in node ? node.key : isMember(node) ? node.property : undefined;
  if (key?.type === "PrivateName") return `#${key.id.name}`;
  return key && "value" in key ? String(key.value) : nameOf(key);
}

/** Whether `node` is `a.b`, `a?.b` or `a[b]`. */
export function isMember(
  node: MaybeNode,
): node is Node<"MemberExpression" | "OptionalMemberExpression"> {
  return node?.type === "MemberExpression" || node?.type === "OptionalMemberExpression";
}

/** What `node` calls, makes with `new`, or has as its template's tag. */
export function targetOfCall(node: MaybeNode): Node | undefined {
  if (node) return "callee" in node ? node.callee : "tag" in node ? node.tag : undefined;
}

/** The entries of an object literal, spreads among them. Any other node has none to tell. */
export function propertiesOf(node: MaybeNode): Node<"ObjectExpression">["properties"] | undefined {
  const object = node && bare(node);
  return object?.type === "ObjectExpression" ? object.properties : undefined;
}

/** The value that an object literal gives `key`. */
export function entryOf(object: MaybeNode, key: string): Node | undefined {
  const property = propertiesOf(object)?.findLast((one) => keyOf(one) === key);
  return property?.type === "ObjectProperty" ? bare(property.value) : undefined;
}

/** The expressions of a class's or a member's decorators. */
export function decoratorsOf(node: Node): Node[] {
  return "decorators" in node && node.decorators?.map(({ expression }) => expression) || [];
}

/** What a statement declares, without the `export` before it. */
export function declarationOf(statement: Node): Node {
  return "declaration" in statement && statement.declaration || statement;
}

/** The variables of a `const`, `let` or `var` statement, exported or not. */
export function declaratorsOf(statement: Node): Node<"VariableDeclarator">[] {
  const node = declarationOf(statement);
  return node.type === "VariableDeclaration" ? node.declarations : [];
}

/** Whether the attributes of an import ask for the file as text. */
export function saysText(attributes?: Node<"ImportAttribute">[] | null): boolean {
  return !!attributes?.some((entry) => keyOf(entry) === "type" && entry.value.value === "text");
}
