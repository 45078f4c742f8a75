// The declarations beside a library's self-contained bundle import nothing. This tells which of the
// types in the source can be copied into them as they are written.
import type { Module } from "../compiler/module.ts";
import { parse } from "../compiler/parse.ts";
import {
  childrenOf,
  declarationOf,
  type MaybeNode,
  nameOf,
  type Node,
} from "../compiler/syntax.ts";
import type { Stretch } from "../project/edits.ts";

const GLOBAL_TYPE =
  /^(Array|Blob|CustomEvent|Date|Element|Event|File|HTMLElement|Map|Promise|Record|Set|URL)$/;
const DOM_EVENT = /^(Focus|Input|Keyboard|Mouse|Pointer|Submit|Toggle)Event$/;

/** The nodes that name nothing outside the type that they are part of. */
const SELF_CONTAINED = new RegExp(
  "^(TS(\\w+Keyword|(Literal|Union|Intersection|Array|Tuple|Optional|Rest|Parenthesized|Function" +
    "|IndexedAccess)Type|NamedTupleMember|(Property|Index)Signature" +
    "|Type(Literal|Annotation|Operator|ParameterInstantiation))" +
    "|(String|Numeric|Boolean|BigInt)Literal|UnaryExpression|Identifier|RestElement)$",
);

/** The text of a type or a parameter, if it means the same in a file that imports nothing. */
export function standalone(node: MaybeNode, module: Module): string | undefined {
  if (!node || !needsNothing(node, module)) return;
  // The text goes into a line of other code, whose rest a comment could swallow.
  if (module.comments.some(({ start }) => start > node.start && start < node.end)) return;
  return written(node, module);
}

/** A type or a value as the source has it. */
export function written(node: Stretch | null | undefined, { source }: Module): string | undefined {
  return node
    ? source.slice(node.start, node.end).replace(/^\|\s*/, "").replaceAll("\r\n", "\n")
    : undefined;
}

/** Parses a type that JSDoc gives, unless it names something that the module does not have. */
export function typeIn(text: string, module: Module): Node | undefined {
  const syntax = parse("type.ts", `type T = ${text}`);
  const [alias, ...others] = syntax?.program.body ?? [];
  if (alias?.type !== "TSTypeAliasDeclaration") return;
  if (others.length || syntax!.errors.length || syntax!.comments.length) return;
  const isKnown = (node: Node): boolean => {
    if (node.type === "TSTypeReference") {
      const { typeName } = node;
      const name = nameOf(typeName.type === "TSQualifiedName" ? typeName.left : typeName) ?? "";
      if (!GLOBAL_TYPE.test(name) && !DOM_EVENT.test(name) && !declares(module, name)) return false;
    }
    return node.type !== "TSImportType" && childrenOf(node).every(isKnown);
  };
  return isKnown(alias.typeAnnotation) ? alias.typeAnnotation : undefined;
}

/** Like {@linkcode standalone}, for a type that JSDoc gives. */
export function standaloneText(text: string, module: Module): string | undefined {
  const node = typeIn(text, module);
  return node && needsNothing(node, module) ? text : undefined;
}

function needsNothing(node: Node, module: Module): boolean {
  const name = node.type === "TSTypeReference" && nameOf(node.typeName);
  const isKnown = name
    ? GLOBAL_TYPE.test(name) && !declares(module, name)
    : SELF_CONTAINED.test(node.type) && !("computed" in node && node.computed);
  return isKnown && childrenOf(node).every((child) => needsNothing(child, module));
}

/** Whether the module declares or imports a type of this name, such as a `File` of its own. */
function declares({ program }: Module, name: string): boolean {
  return program.body.some((statement) => {
    const node = declarationOf(statement);
    if (node.type !== "ImportDeclaration") return "id" in node && nameOf(node.id) === name;
    return node.specifiers.some(({ local }) => local.name === name);
  });
}
