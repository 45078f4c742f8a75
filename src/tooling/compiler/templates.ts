import { calleeOf, type Imports } from "./imports.ts";
import { placeOf, type SourcePlace, type Syntax } from "./parse.ts";
import { is, type Node, walk } from "./syntax.ts";

const TAGS = ["html", "svg", "css"] as const;

/** A tagged template, or a call of `view`. */
export interface Template {
  kind: "html" | "svg" | "css" | "view";
  /** Its fixed text, piece by piece. A view has none unless its source is written in the call. */
  strings: { text: string; place: SourcePlace }[];
  /** The expressions between the pieces. */
  values: Node[];
  place: SourcePlace;
  node: Node<"CallExpression" | "TaggedTemplateExpression">;
}

/** The templates in `root`, outer ones first. */
export function templatesIn(root: Node, syntax: Syntax, imports: Imports): Template[] {
  const templates: Template[] = [];
  walk(root, (node) => {
    if (!is(node, "CallExpression", "TaggedTemplateExpression")) return;
    const isCall = node.type === "CallExpression";
    const name = calleeOf(node, imports);
    const kind = (isCall ? ["view"] as const : TAGS).find((kind) => kind === name);
    if (!kind) return;
    const literal: Node | undefined = isCall ? node.arguments[0] : node.quasi;
    const template = literal?.type === "TemplateLiteral" ? literal : undefined;
    const pieces = literal?.type === "StringLiteral" ? [literal] : template?.quasis ?? [];
    templates.push({
      kind,
      strings: pieces.map((piece) => pieceOf(piece, syntax)),
      values: template?.expressions ?? [],
      place: placeOf(node, syntax),
      node,
    });
  });
  return templates;
}

function pieceOf(
  piece: Node<"StringLiteral" | "TemplateElement">,
  syntax: Syntax,
): Template["strings"][0] {
  const place = placeOf(piece, syntax);
  if (piece.type !== "StringLiteral") return { text: piece.value.cooked ?? piece.value.raw, place };
  const { start, end, line, column } = place;
  return { text: piece.value, place: { start: start + 1, end: end - 1, line, column: column + 1 } };
}
