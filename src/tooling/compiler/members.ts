import { calleeOf, type Imports } from "./imports.ts";
import { type Doc, docBefore } from "./jsdoc.ts";
import type { Syntax } from "./parse.ts";
import { type ClassNode, decoratorsOf, is, keyOf, nameOf, type Node } from "./syntax.ts";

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
  /** The names that its decorators are exported under. */
  decorators: string[];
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
      decorators: decoratorsOf(node).map((one) => calleeOf(one, imports) ?? nameOf(one) ?? ""),
      doc: docBefore(node.start, syntax),
      node,
    }];
  });
}
