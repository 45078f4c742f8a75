// Reads a JSX element or fragment into a form that is easier to plan with and to write from.
import { parse } from "../../../compiler/parse.ts";
import { bare, is, isClass, isFunction, type Node, walk } from "../../../compiler/syntax.ts";
import type { Names } from "./names.ts";

export type JsxNode = Node<"JSXElement" | "JSXFragment">;

/** Text, `true` for a prop with no value, or an expression. */
export type Value = string | true | Node;

export interface Prop {
  name: string;
  value: Value;
}

/** What a tag is, as far as its module tells. An import may be a function or a class. */
export type TreeTag =
  | { kind: "element"; name: string }
  | { kind: "function" | "class"; identifier: Node; value: Node }
  | { kind: "import"; identifier: Node }
  | { kind: "fragment" | "unknown" };

/** One element or fragment of JSX. */
export interface JsxTree {
  node: JsxNode;
  tag: TreeTag;
  key: Value | undefined;
  /** Without `key`, and without spreads. */
  props: Prop[];
  /** A spread may hold any prop, and a key. */
  hasSpread: boolean;
  /** Whether the source lists its children, and does not spread them or give them as a prop. */
  listsChildren: boolean;
  children: (string | Node)[];
}

export function isJsx(node: Node): node is JsxNode {
  return is(node, "JSXElement", "JSXFragment");
}

export function treeOf(node: JsxNode, names: Names): JsxTree {
  const opening = node.type === "JSXElement" ? node.openingElement : undefined;
  const attributes = opening?.attributes ?? [];
  const all = attributes.flatMap((one) => one.type === "JSXAttribute" ? propOf(one) : []);
  const children = node.children.flatMap((child): (string | Node)[] => {
    if (child.type === "JSXText") return [jsxTextOf(child)].filter(Boolean);
    if (isJsx(child)) return [child];
    return child.expression.type === "JSXEmptyExpression" ? [] : [child.expression];
  });
  return {
    node,
    tag: opening ? tagOf(opening.name, names) : { kind: "fragment" },
    key: all.findLast(({ name }) => name === "key")?.value,
    props: all.filter(({ name }) => name !== "key"),
    hasSpread: all.length < attributes.length,
    listsChildren: !all.some(({ name }) => name === "children") &&
      !node.children.some(({ type }) => type === "JSXSpreadChild"),
    children,
  };
}

function propOf({ name: id, value }: Node<"JSXAttribute">): Prop {
  const name = id.type === "JSXIdentifier" ? id.name : `${id.namespace.name}:${id.name.name}`;
  if (!value) return { name, value: true };
  if (value.type === "StringLiteral") return { name, value: value.value };
  return { name, value: isJsx(value) ? value : value.expression };
}

/** What a run of text in JSX means: lines lose the space at their breaks, and a space joins them. */
function jsxTextOf({ extra }: Node<"JSXText">): string {
  // The space goes before entities are read, so that `&nbsp;` and `&#32;` stay.
  let text = String(extra?.raw).split(/\s*[\n\r\u2028\u2029]\s*/).filter(Boolean).join(" ");
  if (!text.includes("&")) return text;
  walk(parse("text.jsx", `<>${text}</>`)!.program, (node) => {
    if (node.type === "JSXText") text = node.value;
  });
  return text;
}

function tagOf(identifier: Node, names: Names): TreeTag {
  if (identifier.type !== "JSXIdentifier") return { kind: "unknown" };
  if (/^[a-z]|-/.test(identifier.name)) return { kind: "element", name: identifier.name };
  if (names.fromMortise(identifier) === "Fragment") return { kind: "fragment" };
  const { value, imported } = names.variableOf(identifier) ?? {};
  if (isFunction(value)) return { kind: "function", identifier, value };
  if (isClass(value)) return { kind: "class", identifier, value };
  return imported ? { kind: "import", identifier } : { kind: "unknown" };
}

/** The value of a literal. Anything else gives `undefined`. */
export function constantOf(value: Value): string | number | boolean | null | undefined {
  if (typeof value !== "object") return value;
  const node = bare(value);
  if (node.type === "NullLiteral") return null;
  return is(node, "StringLiteral", "NumericLiteral", "BooleanLiteral") ? node.value : undefined;
}
