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
import { constantOf, isJsx, type JsxTree, treeOf, type TreeTag } from "./read/tree.ts";

/** A tree that may be compiled. */
export interface PlannedTree extends JsxTree {
  /** Whether it is shown inside SVG. */
  isInSvg: boolean;
  /** Whether its place may also show another tree, list or template, or it is an item of an array. */
  sharesPlace: boolean;
  /** Whether each of its children has a place of its own in the page. */
  showsChildren: boolean;
}

/** By their nodes. */
export type JsxPlan = Map<Node, PlannedTree>;

/** `roots` are functions, such as a `render`, whose result has a place in HTML to itself. */
export function planOf(program: Node, names: Names, roots: Variable[]): JsxPlan {
  const functionsAround = new Map<Node, Node | undefined>();
  walk(program, (node, ancestors) => {
    if (isJsx(node)) functionsAround.set(node, ancestors.findLast(isFunction));
  });
  /** The functions and constants that are also read somewhere that the planner did not reach. */
  const escaped = new Set<Variable>();
  /** The trees and lists that may share elements with another value, or are in both namespaces. */
  const ruledOut = new Set<Node>();
  const plan: JsxPlan = new Map();
  const isInSvgByNode = new Map<Node, boolean>();
  const tracer = new ValueTracer(names, escaped);

  // The places inside what is ruled out are no longer known, so a function that is called there has
  // escaped too. Hence the plan is made again until nothing more is ruled out.
  for (;;) {
    const before = escaped.size + ruledOut.size;
    for (const root of roots) {
      if (!root.value || root.isExposed || escaped.has(root)) continue;
      visitPlace(tracer.resultsOf(root.value), false);
    }
    for (const variable of [...roots, ...tracer.followed.keys()]) {
      const known = tracer.followed.get(variable);
      if (variable.references.some((one) => !known?.has(one))) escaped.add(variable);
    }
    if (escaped.size + ruledOut.size === before) return plan;
    for (const found of [plan, isInSvgByNode, tracer.followed]) found.clear();
  }

  function visitPlace(values: PossibleValue[], isInSvg: boolean, isInArray = false): void {
    for (const value of values) {
      const { node } = value;
      if (value.kind === "unknown" || value.kind === "template" || ruledOut.has(node)) continue;
      const wasInSvg = isInSvgByNode.get(node);
      if (wasInSvg === !isInSvg || values.some((other) => mayShareElements(value, other, names))) {
        ruledOut.add(node);
        continue;
      }
      if (wasInSvg === undefined) {
        isInSvgByNode.set(node, isInSvg);
        if (value.kind === "tree") visitTree(treeOf(value.node, names), isInSvg);
        else visitPlace(tracer.resultsOf(value.row), isInSvg, value.isArray);
      }
      const planned = plan.get(node);
      if (planned) planned.sharesPlace ||= isInArray || values.some((other) => other.node !== node);
    }
  }

  function visitTree(tree: JsxTree, isInSvg: boolean): void {
    const { node, tag } = tree;
    const isDoubtful = tag.kind === "element"
      ? !isKnownTag(tag.name, isInSvg)
      : tag.kind === "unknown" || isInSvg && /class|import/.test(tag.kind);
    if (isDoubtful || tag.kind === "function" && !isStable(tag.identifier)) return;
    const showsChildren = tree.listsChildren && hasPlaces(tag, isInSvg, names);
    plan.set(node, { ...tree, isInSvg, sharesPlace: false, showsChildren });
    // A function may put its children anywhere, so they have no known place.
    if (tag.kind === "function") visitPlace(tracer.resultsOf(tag.identifier), isInSvg);
    if (!showsChildren) return;
    const isInnerSvg = tag.kind === "element" ? holdsSvg(tag.name, isInSvg) : isInSvg;
    for (const child of tree.children) {
      if (typeof child === "string") continue;
      visitPlace(tracer.valuesOf(child, functionsAround.get(node)), isInnerSvg);
    }
  }

  /** Whether a name is the same function in every render. One that a render makes is a new tag. */
  function isStable(name: Node): boolean {
    const outer = names.variableOf(name)!.declaredIn;
    return !outer ||
      roots.some(({ value }) => value && outer.start < value.start && value.end <= outer.end);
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
    hasSpread ? undefined : key === undefined ? null : constantOf(key)
  );
  return first === undefined || second === undefined || first === second;
}

function hasPlaces(tag: TreeTag, isInSvg: boolean, names: Names): boolean {
  if (tag.kind === "element") return takesChildren(tag.name, isInSvg) && !isRawText(tag.name);
  return tag.kind === "class" ? names.isAutonomous(tag.value) : tag.kind === "fragment";
}
