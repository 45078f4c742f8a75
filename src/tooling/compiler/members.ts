import { calleeOf, type Imports } from "./imports.ts";
import { type Doc, docBefore } from "./jsdoc.ts";
import type { Syntax } from "./parse.ts";
import { type Place, placeOf } from "./places.ts";
import { keyOf, type Node } from "./syntax.ts";

/** A named member of a class. */
export interface Member {
  /** With the `#` of a private one. */
  name: string;
  /** An `accessor` is a field. */
  kind: "field" | "method" | "get" | "set" | "constructor";
  isStatic: boolean;
  /** Their exported names. */
  decorators: string[];
  doc: Doc | undefined;
  /** That of its name. */
  place: Place;
  node: Node;
}

/** Those that the class itself declares, without the signatures of overloads. */
export function membersOf(Class: Node, syntax: Syntax, imports: Imports): Member[] {
  return Class.body.body.flatMap((node: Node): Member[] => {
    const name = keyOf(node);
    if (!name || node.type === "TSDeclareMethod") return [];
    return [{
      name,
      kind: node.kind ?? "field",
      isStatic: !!node.static,
      decorators: (node.decorators ?? []).map(({ expression }: Node) =>
        calleeOf(expression, imports) ?? expression.name ?? ""
      ),
      doc: docBefore(node.start, syntax),
      place: placeOf(node.key, syntax),
      node,
    }];
  });
}
