// The manual's rule of identity: an element lasts while its place has the same tag and key. A
// template lasts only while its place has that very template, so rivals cannot be compiled.
import { constantOf, type Tree } from "../read/tree.ts";
import type { Outcome } from "./outcomes.ts";

/** Whether one of two outcomes for a place might take over the elements of the other. */
export function areRivals(a: Outcome, b: Outcome, treeOf: (of: Outcome) => Tree): boolean {
  if (a.node === b.node || a.kind === "template" || b.kind === "template") return false;
  if (a.kind === "unknown" || b.kind === "unknown") return true;
  if (a.kind === "list" || b.kind === "list") return a.kind === b.kind;
  return mayShareTag(treeOf(a), treeOf(b)) && mayShareKey(treeOf(a), treeOf(b));
}

function mayShareTag({ tag: a }: Tree, { tag: b }: Tree): boolean {
  if (a.kind === "unknown" || b.kind === "unknown") return true;
  if (a.kind === "element") return b.kind === "element" && a.name === b.name;
  if (b.kind === "element") return false;
  if (a.kind === "import" || b.kind === "import") return true;
  if ("value" in a && "value" in b) return a.value === b.value;
  return a.kind === b.kind;
}

function mayShareKey(a: Tree, b: Tree): boolean {
  const [first, second] = [a, b].map(({ key, hasSpread }) =>
    hasSpread ? undefined : key === undefined ? { is: null } : constantOf(key)
  );
  return !first || !second || first.is === second.is;
}
