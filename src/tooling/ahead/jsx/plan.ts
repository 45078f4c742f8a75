// Decides which JSX trees can be compiled into `html` templates with no change in behaviour.
//
// The obvious way, to compile every tree, fails for `a ? <p>x</p> : <p>y</p>`. JSX keeps an element
// for as long as its place (a `{…}` among children, or what `render` returns) has the same tag and
// key, so those two share one <p>, with its focus and its state. Two templates never share elements.
// A template must also know if it is HTML or SVG, which JSX learns from where it is shown.
//
// So a tree is compiled only if the module shows every place where it can end up, all of them are in
// one namespace, and no other value there could share its elements. The planner starts at each
// `render`, and works down through the possible values of each place. What it does not reach, or
// rules out, stays JSX and takes the run-time path.
import { isFunction, type Node, walk } from "../../compiler/syntax.ts";
import type { Variable } from "../../compiler/variables.ts";
import { type PossibleValue, ValueTracer } from "./possible_values.ts";
import { holdsSvg, isKnownTag, isRawText, takesChildren } from "./read/elements.ts";
import type { Names } from "./read/names.ts";
import { constantOf, isJsx, type JsxTree, treeOf } from "./read/tree.ts";

/** A tree that may be compiled. */
export interface PlannedTree extends JsxTree {
  /** Whether it is shown inside SVG. */
  isInSvg: boolean;
  /** Whether its place may also show another tree, list or template, or it is an item of an array. */
  sharesPlace: boolean;
}

/** By their nodes. */
export type JsxPlan = Map<Node, PlannedTree>;

/** `roots` are functions, such as a `render`, whose result has a place in HTML to itself. */
export function planOf(program: Node, names: Names, roots: Variable[]): JsxPlan {
  const functionsAround = new Map<Node, Node | undefined>();
  walk(program, (node, ancestors) => {
    if (isJsx(node)) functionsAround.set(node, ancestors.findLast(isFunction));
  });
  const ruledOut: RuledOut = { escaped: new Set(), nodes: new Set() };
  // The places inside what is ruled out are no longer known, so a function that is called there has
  // escaped too. Hence the plan is made again until nothing more is ruled out.
  for (;;) {
    const before = ruledOut.escaped.size + ruledOut.nodes.size;
    const plan = new Planner(names, functionsAround, ruledOut, roots).run();
    if (ruledOut.escaped.size + ruledOut.nodes.size === before) return plan;
  }
}

interface RuledOut {
  /** The functions and constants that are also read somewhere that the planner did not reach. */
  escaped: Set<Variable>;
  /** The trees and lists that may share elements with another value, or are in both namespaces. */
  nodes: Set<Node>;
}

/** One walk down from the roots. It adds to `ruledOut`. */
class Planner {
  #plan: JsxPlan = new Map();
  #isInSvg = new Map<Node, boolean>();
  #tracer: ValueTracer;

  constructor(
    private names: Names,
    private functionsAround: Map<Node, Node | undefined>,
    private ruledOut: RuledOut,
    private roots: Variable[],
  ) {
    this.#tracer = new ValueTracer(names, ruledOut.escaped);
  }

  run(): JsxPlan {
    const { roots } = this;
    const { followed } = this.#tracer;
    const { escaped } = this.ruledOut;
    for (const root of roots) {
      if (!root.value || root.isExposed || escaped.has(root)) continue;
      this.#visitPlace(this.#tracer.resultsOf(root.value), false);
    }
    for (const variable of [...roots, ...followed.keys()]) {
      const known = followed.get(variable);
      if (variable.references.some((one) => !known?.has(one))) escaped.add(variable);
    }
    return this.#plan;
  }

  #visitPlace(values: PossibleValue[], isInSvg: boolean, isInArray = false): void {
    const { names, ruledOut } = this;
    for (const value of values) {
      const { node } = value;
      if (value.kind === "unknown" || value.kind === "template" || ruledOut.nodes.has(node)) {
        continue;
      }
      const wasInSvg = this.#isInSvg.get(node);
      if (wasInSvg === !isInSvg || values.some((other) => mayShareElements(value, other, names))) {
        ruledOut.nodes.add(node);
        continue;
      }
      if (wasInSvg === undefined) {
        this.#isInSvg.set(node, isInSvg);
        if (value.kind === "tree") this.#visitTree(treeOf(value.node, names), isInSvg);
        else this.#visitPlace(this.#tracer.resultsOf(value.row), isInSvg, value.isArray);
      }
      const planned = this.#plan.get(node);
      if (planned) planned.sharesPlace ||= isInArray || values.some((other) => other.node !== node);
    }
  }

  #visitTree(tree: JsxTree, isInSvg: boolean): void {
    const { node, tag } = tree;
    const isDoubtful = tag.kind === "element"
      ? !isKnownTag(tag.name, isInSvg)
      : tag.kind === "unknown" || isInSvg && /class|import/.test(tag.kind);
    if (isDoubtful || tag.kind === "function" && !this.#isStable(tag.identifier)) return;
    this.#plan.set(node, { ...tree, isInSvg, sharesPlace: false });
    if (tag.kind === "function") {
      // It may put its children anywhere, so they have no known place.
      return this.#visitPlace(this.#tracer.resultsOf(tag.identifier), isInSvg);
    }
    if (!showsChildren(tree, isInSvg, this.names)) return;
    const isInnerSvg = tag.kind === "element" ? holdsSvg(tag.name, isInSvg) : isInSvg;
    for (const child of tree.children) {
      if (typeof child === "string") continue;
      this.#visitPlace(this.#tracer.valuesOf(child, this.functionsAround.get(node)), isInnerSvg);
    }
  }

  /** Whether a name is the same function in every render. One that a render makes is a new tag. */
  #isStable(name: Node): boolean {
    const outer = this.names.variableOf(name)!.declaredIn;
    return !outer ||
      this.roots.some(({ value }) => value && outer.start < value.start && value.end <= outer.end);
  }
}

/** Whether JSX might keep the elements of one value of a place when it shows the other. */
function mayShareElements(a: PossibleValue, b: PossibleValue, names: Names): boolean {
  if (a.node === b.node || a.kind === "template" || b.kind === "template") return false;
  if (a.kind === "unknown" || b.kind === "unknown") return true;
  if (a.kind === "list" || b.kind === "list") return a.kind === b.kind;
  const [first, second] = [treeOf(a.node, names), treeOf(b.node, names)];
  return mayShareTag(first, second) && mayShareKey(first, second);
}

function mayShareTag({ tag: a }: JsxTree, { tag: b }: JsxTree): boolean {
  if (a.kind === "unknown" || b.kind === "unknown") return true;
  if (a.kind === "element") return b.kind === "element" && a.name === b.name;
  if (b.kind === "element") return false;
  if (a.kind === "import" || b.kind === "import") return true;
  if ("value" in a && "value" in b) return a.value === b.value;
  return a.kind === b.kind;
}

function mayShareKey(a: JsxTree, b: JsxTree): boolean {
  const [first, second] = [a, b].map(({ key, hasSpread }) =>
    hasSpread ? undefined : key === undefined ? { is: null } : constantOf(key)
  );
  return !first || !second || first.is === second.is;
}

/** Whether each child of a tree has a place of its own in the page. */
export function showsChildren(
  { tag, listsChildren }: JsxTree,
  isInSvg: boolean,
  names: Names,
): boolean {
  if (!listsChildren) return false;
  if (tag.kind === "element") return takesChildren(tag.name, isInSvg) && !isRawText(tag.name);
  return tag.kind === "class" ? names.isAutonomous(tag.value) : tag.kind === "fragment";
}
