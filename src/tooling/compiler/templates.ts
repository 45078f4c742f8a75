import { calleeOf, type Imports } from "./imports.ts";
import type { Syntax } from "./parse.ts";
import { type Place, placeOf } from "./places.ts";
import { type Node, walk } from "./syntax.ts";

/** A tagged template, or a call of `view`. */
export interface Template {
  kind: "html" | "svg" | "css" | "view";
  /** Its fixed text, piece by piece. A view has none unless its source is written in the call. */
  strings: { text: string; place: Place }[];
  /** The expressions between the pieces. */
  values: Node[];
  place: Place;
  node: Node;
}

/** The templates in `root`, outer ones first. */
export function templatesIn(root: Node, syntax: Syntax, imports: Imports): Template[] {
  const templates: Template[] = [];
  walk(root, (node) => {
    const kind = calleeOf(node, imports);
    const isView = kind === "view" && node.type === "CallExpression";
    if (!isView && !(node.tag && /^(html|svg|css)$/.test(kind!))) return;
    const literal: Node | undefined = isView ? node.arguments[0] : node.quasi;
    const pieces: Node[] = literal?.type === "StringLiteral" ? [literal] : literal?.quasis ?? [];
    templates.push({
      kind: kind as Template["kind"],
      strings: pieces.map((piece) => pieceOf(piece, syntax)),
      values: literal?.expressions ?? [],
      place: placeOf(node, syntax),
      node,
    });
  });
  return templates;
}

function pieceOf(piece: Node, syntax: Syntax): Template["strings"][0] {
  const place = placeOf(piece, syntax);
  if (piece.type !== "StringLiteral") return { text: piece.value.cooked ?? piece.value.raw, place };
  const { start, end, line, column } = place;
  return { text: piece.value, place: { start: start + 1, end: end - 1, line, column: column + 1 } };
}
