// Ways through a syntax tree, which is Babel's.

/** A node of the tree. Its other members depend on its type. */
// deno-lint-ignore no-explicit-any
export type Node = { type: string; start: number; end: number; [member: string]: any };

const NOT_CODE = new Set([
  ...["loc", "extra", "typeAnnotation", "returnType", "implements"],
  ...["typeParameters", "typeArguments", "superTypeParameters", "superTypeArguments"],
]);
const TYPE_ONLY = new Set([
  ...["TSInterfaceDeclaration", "TSTypeAliasDeclaration", "TSIndexSignature"],
  ...["TSDeclareFunction", "TSDeclareMethod"],
]);
const LABELS = new Set(["key", "property", "label"]);

/** Visits `node` and the code in it, leaving out types. `false` skips what a node holds. */
export function walk(node: Node, visit: (node: Node) => boolean | void): void {
  if (TYPE_ONLY.has(node.type) || node.declare || node.exportKind === "type") return;
  if (visit(node) === false) return;
  for (const member of Object.keys(node)) {
    const value = node[member];
    if (typeof value !== "object" || !value || NOT_CODE.has(member)) continue;
    if (Array.isArray(value)) {
      for (const child of value) if (child?.type) walk(child, visit);
      continue;
    }
    // In `a.b` and `{ b: 1 }`, `b` names no variable.
    const isLabel = value.type === "Identifier" && !node.computed && LABELS.has(member);
    if (value.type && !isLabel) walk(value, visit);
  }
}

/** An expression without the `as`, `satisfies` and `!` around it. */
export function bare(node: Node): Node {
  const isWrapped = /^TS(AsExpression|SatisfiesExpression|NonNullExpression|TypeAssertion)$/;
  return isWrapped.test(node.type) ? bare(node.expression) : node;
}

/** The value that an object literal gives `key`. */
export function entryOf(object: Node | undefined, key: string): Node | undefined {
  const value = object &&
    bare(object).properties?.findLast((one: Node) => keyOf(one) === key)?.value;
  return value && bare(value);
}

/** The nodes that `node` holds directly, types among them. */
export function childrenOf(node: Node): Node[] {
  return Object.values(node).flat().filter((child) => child?.type);
}

/** The variables that `node` may use, outside of `skipped`. A local of the same name counts too. */
export function namesIn(node: Node, skipped?: Set<Node>): Set<string> {
  const names = new Set<string>();
  walk(node, (inner) => {
    if (skipped?.has(inner) || /^(ImportDeclaration|PrivateName)$/.test(inner.type)) return false;
    if (/^(JSX)?Identifier$/.test(inner.type)) names.add(inner.name);
  });
  return names;
}

/** Whether `node` or any node in it passes `test`. */
export function holds(node: Node, test: (node: Node) => boolean): boolean {
  let isFound = false;
  walk(node, (inner) => !(isFound ||= test(inner)));
  return isFound;
}

/** The name of a member or a property, with the `#` of a private one. A computed key has none. */
export function keyOf({ key, computed }: Node): string | undefined {
  if (!key || computed) return;
  return key.type === "PrivateName" ? `#${key.id.name}` : key.name ?? String(key.value);
}

/** Whether the attributes of an import ask for the file as text. */
export function saysText(attributes: Node[] = []): boolean {
  return attributes.some((entry) => keyOf(entry) === "type" && entry.value.value === "text");
}
