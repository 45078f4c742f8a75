// Finds the trees whose every place is known, with its namespace and all else that may stand there.
import type { Node } from "../../../compiler/syntax.ts";
import type { Names } from "../read/names.ts";
import { type Tree, treeOf } from "../read/tree.ts";
import { type Definition, isFunction, walkDown } from "../../../compiler/variables.ts";
import { holdsSvg, isKnownTag, isRawText, takesChildren } from "../read/elements.ts";
import { type Outcome, Outcomes } from "./outcomes.ts";
import { areRivals } from "./rivals.ts";

/** A tree that no other JSX can take over. */
export interface Placed extends Tree {
  /** Whether it lands in SVG. */
  isInSvg: boolean;
  /** Whether other trees, lists or templates may take turns with it, or stand beside it in an array. */
  hasCompany: boolean;
}

/** By their nodes. A tree that is not here takes the run-time path. */
export type Plan = Map<Node, Placed>;

/** A function that has a place in HTML to itself for what it returns, such as a `render`. */
export type Root = Definition;

export function planOf(program: Node, names: Names, roots: Root[]): Plan {
  const homes = new Map<Node, Node | undefined>();
  walkDown(program, (node, around) => {
    if (node.type.startsWith("JSX")) homes.set(node, around.findLast(isFunction));
  });
  const doubts: Doubts = { escaped: new Set(), left: new Set() };
  // Each doubt hides places, which may hold the references that made another function safe.
  for (;;) {
    const before = doubts.escaped.size + doubts.left.size;
    const plan = new Survey(names, homes, doubts, roots).run();
    if (doubts.escaped.size + doubts.left.size === before) return plan;
  }
}

interface Doubts {
  /** These are also read where no place is known. */
  escaped: Set<Definition>;
  /** The trees and lists that have a rival, or land in both namespaces. */
  left: Set<Node>;
}

/** One walk from the roots, which adds to the doubts. */
class Survey {
  #plan: Plan = new Map();
  #namespaces = new Map<Node, boolean>();
  #outcomes: Outcomes;

  constructor(
    private names: Names,
    private homes: Map<Node, Node | undefined>,
    private doubts: Doubts,
    private roots: Root[],
  ) {
    this.#outcomes = new Outcomes(names, doubts.escaped);
  }

  run(): Plan {
    const { roots } = this;
    const { followed } = this.#outcomes;
    const { escaped } = this.doubts;
    for (const root of roots) {
      if (!root.value || root.isExposed || escaped.has(root)) continue;
      this.#visitPlace(this.#outcomes.ofFunction(root.value), false);
    }
    for (const definition of [...roots, ...followed.keys()]) {
      const known = followed.get(definition);
      if (definition.references.some((one) => !known?.has(one))) escaped.add(definition);
    }
    return this.#plan;
  }

  #visitPlace(outcomes: Outcome[], isInSvg: boolean, isInArray = false): void {
    const { left } = this.doubts;
    const read = ({ node }: Outcome): Tree => treeOf(node, this.names);
    for (const outcome of outcomes) {
      const { node } = outcome;
      if (outcome.kind === "unknown" || outcome.kind === "template" || left.has(node)) continue;
      const wasInSvg = this.#namespaces.get(node);
      if (wasInSvg === !isInSvg || outcomes.some((other) => areRivals(outcome, other, read))) {
        left.add(node);
        continue;
      }
      if (wasInSvg === undefined) {
        this.#namespaces.set(node, isInSvg);
        if (outcome.kind === "tree") this.#visitTree(read(outcome), isInSvg);
        else this.#visitPlace(this.#outcomes.ofFunction(outcome.row), isInSvg, outcome.isArray);
      }
      const placed = this.#plan.get(node);
      if (placed) placed.hasCompany ||= isInArray || outcomes.some((other) => other.node !== node);
    }
  }

  #visitTree(tree: Tree, isInSvg: boolean): void {
    const { node, tag } = tree;
    const isDoubtful = tag.kind === "element"
      ? !isKnownTag(tag.name, isInSvg)
      : tag.kind === "unknown" || isInSvg && /class|import/.test(tag.kind);
    if (isDoubtful || tag.kind === "function" && !this.#lasts(node.openingElement.name)) return;
    this.#plan.set(node, { ...tree, isInSvg, hasCompany: false });
    if (tag.kind === "function") {
      // It may put its children anywhere, so they have no known place.
      return this.#visitPlace(this.#outcomes.ofFunction(node.openingElement.name), isInSvg);
    }
    if (!showsChildren(tree, isInSvg, this.names)) return;
    const isInnerSvg = tag.kind === "element" ? holdsSvg(tag.name, isInSvg) : isInSvg;
    for (const child of tree.children) {
      if (typeof child === "string") continue;
      this.#visitPlace(this.#outcomes.ofValue(child, this.homes.get(node)), isInnerSvg);
    }
  }

  /** Whether a name stands for one function in every render. One that is made anew is a new tag. */
  #lasts(name: Node): boolean {
    const { home } = this.names.definitionOf(name)!;
    return !home ||
      this.roots.some(({ value }) => value && home.start < value.start && value.end <= home.end);
  }
}

/** Whether each child of a tree has a place of its own in the page. */
export function showsChildren(
  { tag, listsChildren }: Tree,
  isInSvg: boolean,
  names: Names,
): boolean {
  if (!listsChildren) return false;
  if (tag.kind === "element") return takesChildren(tag.name, isInSvg) && !isRawText(tag.name);
  return tag.kind === "class" ? names.isAutonomous(tag.value) : tag.kind === "fragment";
}
