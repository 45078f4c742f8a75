import { bare, type Node } from "../../../compiler/syntax.ts";
import type { Names } from "./names.ts";
import { textOf } from "./text.ts";
import { isFunction } from "../../../compiler/variables.ts";

/** Text, `true` for a prop with no value, or an expression. */
export type Value = string | true | Node;

export interface Prop {
  name: string;
  value: Value;
}

/** What a tag is, as far as its module tells. An import may be a function or a class. */
export type Tag =
  | { kind: "element"; name: string }
  | { kind: "function" | "class"; value: Node }
  | { kind: "fragment" | "import" | "unknown" };

/** One element or fragment of JSX. */
export interface Tree {
  node: Node;
  tag: Tag;
  key: Value | undefined;
  /** Without `key`, and without spreads. */
  props: Prop[];
  /** A spread may hold any prop, and a key. */
  hasSpread: boolean;
  /** Whether the source lists its children, and does not spread them or give them as a prop. */
  listsChildren: boolean;
  children: (string | Node)[];
}

export function isJsx({ type }: Node): boolean {
  return type === "JSXElement" || type === "JSXFragment";
}

export function treeOf(node: Node, names: Names): Tree {
  const attributes: Node[] = node.openingElement?.attributes ?? [];
  const all = attributes.filter(({ name }) => name).map(({ name, value }): Prop => ({
    name: nameOf(name),
    value: !value ? true : value.type === "StringLiteral" ? value.value : value.expression ?? value,
  }));
  const children = (node.children as Node[]).flatMap((child): (string | Node)[] => {
    if (child.type === "JSXText") return [textOf(child)].filter(Boolean);
    return child.expression?.type === "JSXEmptyExpression" ? [] : [child.expression ?? child];
  });
  return {
    node,
    tag: node.openingElement ? tagOf(node.openingElement.name, names) : { kind: "fragment" },
    key: all.findLast(({ name }) => name === "key")?.value,
    props: all.filter(({ name }) => name !== "key"),
    hasSpread: all.length < attributes.length,
    listsChildren: !all.some(({ name }) => name === "children") &&
      !node.children.some(({ type }: Node) => type === "JSXSpreadChild"),
    children,
  };
}

function nameOf({ namespace, name }: Node): string {
  return namespace ? `${namespace.name}:${name.name}` : name;
}

function tagOf(name: Node, names: Names): Tag {
  if (name.type !== "JSXIdentifier") return { kind: "unknown" };
  if (/^[a-z]|-/.test(name.name)) return { kind: "element", name: name.name };
  if (names.fromMortise(name) === "Fragment") return { kind: "fragment" };
  const { value, imported } = names.definitionOf(name) ?? {};
  if (value && isFunction(value)) return { kind: "function", value };
  if (value?.body?.type === "ClassBody") return { kind: "class", value };
  return { kind: imported ? "import" : "unknown" };
}

/** A value that is written out, in a box, since it may be `null`. */
export function constantOf(value: Value): { is: string | number | boolean | null } | undefined {
  if (typeof value !== "object") return { is: value };
  const node = bare(value);
  if (node.type === "NullLiteral") return { is: null };
  return /^(String|Numeric|Boolean)Literal$/.test(node.type) ? { is: node.value } : undefined;
}
