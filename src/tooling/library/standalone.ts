import type { Module } from "../compiler/module.ts";
import { parse } from "../compiler/parse.ts";
import { childrenOf, type Node } from "../compiler/syntax.ts";

const GLOBAL_TYPES = new Set(
  "Array Blob CustomEvent Date Element Event File HTMLElement Map Promise Record Set URL".split(
    " ",
  ),
);

/** The nodes that name nothing outside the type that they are part of. */
const SELF_CONTAINED = new RegExp(
  "^(TS(\\w+Keyword|(Literal|Union|Intersection|Array|Tuple|Optional|Rest|Parenthesized|Function" +
    "|IndexedAccess)Type|NamedTupleMember|(Property|Index)Signature" +
    "|Type(Literal|Annotation|Operator|ParameterInstantiation))" +
    "|(String|Numeric|Boolean|BigInt)Literal|UnaryExpression|Identifier|RestElement)$",
);

/** The text of a type or a parameter, if it means the same in a file that imports nothing. */
export function standalone(node: Node | undefined, module: Module): string | undefined {
  if (!node || !needsNothing(node, module)) return;
  // The text goes into a line of other code, whose rest a comment could swallow.
  if (module.comments.some(({ start }) => start > node.start && start < node.end)) return;
  return written(node, module);
}

/** A type or a value as the source has it. */
export function written(node: Node | undefined, { source }: Module): string | undefined {
  return node
    ? source.slice(node.start, node.end).replace(/^\|\s*/, "").replaceAll("\r\n", "\n")
    : undefined;
}

/** Parses a type that JSDoc gives, unless it names something that the module does not have. */
export function typeIn(text: string, module: Module): Node | undefined {
  const syntax = parse("type.ts", `type T = ${text}`);
  const [alias, ...others] = syntax?.program.body ?? [];
  if (!alias || others.length || syntax!.isDoubtful || syntax!.comments.length) return;
  const isKnown = (node: Node): boolean => {
    const name = node.type === "TSTypeReference" &&
      (node.typeName.name ?? node.typeName.left?.name);
    const isThere = name === false || GLOBAL_TYPES.has(name) ||
      /^(Focus|Input|Keyboard|Mouse|Pointer|Submit|Toggle)Event$/.test(name) ||
      isShadowed(name, module);
    return isThere && node.type !== "TSImportType" && childrenOf(node).every(isKnown);
  };
  return isKnown(alias.typeAnnotation) ? alias.typeAnnotation : undefined;
}

/** Like {@linkcode standalone}, for a type that JSDoc gives. */
export function standaloneText(text: string, module: Module): string | undefined {
  const node = typeIn(text, module);
  return node && needsNothing(node, module) ? text : undefined;
}

function needsNothing(node: Node, module: Module): boolean {
  const isKnown = node.type === "TSTypeReference"
    ? GLOBAL_TYPES.has(node.typeName.name) && !isShadowed(node.typeName.name, module)
    : SELF_CONTAINED.test(node.type) && !node.computed;
  return isKnown && childrenOf(node).every((child) => needsNothing(child, module));
}

/** Whether the module has a `File` or an `Event` of its own. */
function isShadowed(name: string, { program }: Module): boolean {
  return program.body.some((statement: Node) =>
    (statement.declaration ?? statement).id?.name === name ||
    statement.type === "ImportDeclaration" &&
      statement.specifiers.some(({ local }: Node) => local.name === name)
  );
}
