// A blueprint is what is worked out once for a template, so that each copy of it is cheap to make.
//
// lit-html walks every new copy with a `TreeWalker` to find its bindings. That visits nodes that have
// none, and each node that script has touched costs a wrapper object. A blueprint instead records a
// route: a list of steps such as "the next element after node 2", which leads to the bound nodes and
// no further. `copy` follows it, and returns an array of slots that a `BindingSpec` has indexes into:
// the nodes, and then room for the last values. lit-html still parses the template. The blueprint
// changes only its own clone of the result.
import type { AttributePart, RenderOptions, TemplateResult } from "lit-html";
import { isCustomElement } from "../binding_kinds.ts";
import { createTagPart, hasUnreadBinding, parse, type ParsedBinding } from "./lit_internals.ts";

/** lit-html's `PartType`, without the object that holds it. */
export const ATTRIBUTE = 1, CHILD = 2, PROPERTY = 3, BOOLEAN = 4, EVENT = 5, ELEMENT = 6;

/** One binding of a template. `node` and `slot` are indexes into the array that `copy` returns. */
export interface BindingSpec {
  type: number;
  /** Of its attribute, property or event. */
  name: string;
  /** Which of the template's values it takes. */
  valueIndex: number;
  /** Its element. Between tags, this is the comment before it, or else the element that it fills. */
  node: number;
  /** Its last value. If it fills an element, the slot after this one is for its text node. */
  slot: number;
  /** It is all that stands between an element's tags. */
  fillsElement: boolean;
  /** It is an attribute with fixed text or several bindings, which lit-html's part joins. */
  isInterpolated: boolean;
  parsed: ParsedBinding;
}

/** The moves of a route. The fourth, the next element, is `FIRST_ELEMENT + NEXT_SIBLING`. */
const FIRST_CHILD = 0, NEXT_SIBLING = 1, FIRST_ELEMENT = 2;

export class Blueprint {
  readonly strings: TemplateStringsArray;
  readonly specs: BindingSpec[] = [];
  /** Whether a user may type inside it. */
  readonly isEditable: boolean;
  /** Whether its copies keep their values, to be rebuilt from if a comment or an element is deleted. */
  readonly keepsValues: boolean;
  /** Its root element, if that is all that it has at the top. A copy then needs no fragment. */
  readonly rootElement: Node | null;
  #content: DocumentFragment;
  /** The route. Each step is one number: the index of the node to start from times 4, plus the move. */
  #steps: number[] = [];
  /** What a new copy starts with. */
  #slots: unknown[];

  constructor(result: TemplateResult) {
    const { el, parts } = parse(result);
    const content = this.#content = el.content.cloneNode(true) as DocumentFragment;
    const { firstChild } = content;
    this.strings = result.strings;
    this.isEditable = /contenteditable/i.test(this.strings.join());
    this.rootElement = firstChild?.nodeType === 1 && !firstChild.nextSibling ? firstChild : null;

    const nodes: Node[] = [];
    // Elements and comments, as lit-html counts them.
    const walker = document.createTreeWalker(content, 129);
    while (walker.nextNode()) nodes.push(walker.currentNode);
    const steps = new Map<Node, number>([[this.rootElement ?? content, 0]]);
    const targets = parts.map(({ type, index }) =>
      type === CHILD ? placeMarkers(nodes[index] as Comment) : nodes[index]
    );
    const nodeIndexes = targets.map((target) => this.#routeTo(target, steps));
    const slots: unknown[] = this.#slots = [...steps.keys()];
    let valueIndex = 0;
    parts.forEach((parsed, at) => {
      const target = targets[at] as Element;
      const { type, strings } = parsed.ctor
        ? createTagPart(parsed, target) as AttributePart
        : parsed;
      // Nothing is shown for a binding inside a comment.
      if (type <= ELEMENT) {
        const { name } = parsed;
        // `class=${isOn ? "on" : ""}` is mostly empty, and a copy of an attribute costs less than a
        // write. Only an element's first binding can have it ready and keep the attributes' order.
        const startsEmpty = type === ATTRIBUTE && name === "class" && !strings &&
          typeof result.values[valueIndex] === "string" && target !== targets[at - 1] &&
          !mayMoveChildren(target);
        if (startsEmpty) target.setAttribute(name, "");
        const slot = slots.push(startsEmpty ? "" : undefined) - 1;
        const fillsElement = type === CHILD && target.nodeType === 1;
        if (fillsElement) slots.push(undefined);
        this.specs.push({
          type,
          name,
          valueIndex,
          node: nodeIndexes[at],
          slot,
          fillsElement,
          isInterpolated: !!strings,
          parsed,
        });
      }
      valueIndex += parsed.ctor ? parsed.strings.length - 1 : 1;
    });
    // The HTML parser may drop or repeat a tag as it repairs bad markup, and the values would then go
    // to the wrong bindings. `html` reports the usual causes from the source alone.
    if (valueIndex !== this.strings.length - 1 || nodes.some(hasUnreadBinding)) {
      throw new SyntaxError(
        `Cannot render the template "${this.strings.join("…").trim().slice(0, 60)}": the parser ` +
          `drops or repeats a tag that has a binding; write valid HTML`,
      );
    }
    this.keepsValues = this.isEditable || targets.some((node) => node.nodeType === 8);
  }

  /** Makes a copy, and returns its slots. The first is its root element, or a fragment. */
  copy({ creationScope }: RenderOptions): unknown[] {
    const { rootElement } = this;
    const steps = this.#steps;
    const slots = this.#slots.slice();
    if (creationScope) {
      const fragment = creationScope.importNode(this.#content, true);
      slots[0] = rootElement ? fragment.firstChild! : fragment;
    } else slots[0] = document.importNode(rootElement ?? this.#content, true);
    for (let at = 0; at < steps.length; at++) {
      const from = slots[steps[at] >> 2] as Element;
      const move = steps[at] & 3;
      slots[at + 1] = (move === FIRST_CHILD
        ? from.firstChild
        : move === NEXT_SIBLING
        ? from.nextSibling
        : move === FIRST_ELEMENT
        ? from.firstElementChild
        : from.nextElementSibling)!;
    }
    return slots;
  }

  /** Extends the route to `target`, and returns its index. It moves by elements where it can. */
  #routeTo(target: Node, known: Map<Node, number>): number {
    const route: [node: Node, move: number][] = [];
    let node = target as Element;
    while (!known.has(node)) {
      const isElement = node.nodeType === 1;
      const previous = isElement ? node.previousElementSibling : node.previousSibling;
      route.push([node, (isElement ? FIRST_ELEMENT : FIRST_CHILD) + (previous ? NEXT_SIBLING : 0)]);
      node = (previous ?? node.parentNode) as Element;
    }
    let step = known.get(node)!;
    for (const [next, move] of route.reverse()) {
      known.set(next, step = this.#steps.push(step * 4 + move));
    }
    return step;
  }
}

/** Whether other code may move the children of `parent` elsewhere, as light-DOM slots do. */
export function mayMoveChildren(parent: Element): boolean {
  return parent.localName === "slot" ||
    isCustomElement(parent.localName, parent.hasAttribute("is"));
}

/**
 * Gives the binding at lit-html's `marker` its bounds, and returns the node that it is found by. Each
 * bound is a comment or an edge of the parent, never text, which `normalize()` and translators replace.
 * A binding that fills an element gets no comment.
 */
function placeMarkers(marker: Comment): Node {
  const parent = marker.parentNode as Element;
  const { nextSibling, previousSibling } = marker;
  marker.data = "";
  if (nextSibling && nextSibling.nodeType !== 8) parent.insertBefore(new Comment(), nextSibling);
  if (nextSibling || previousSibling || parent.nodeType !== 1 || mayMoveChildren(parent)) {
    return marker;
  }
  marker.remove();
  return parent;
}

const blueprints = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Blueprint>();

export function blueprintOf(result: TemplateResult): Blueprint {
  const { strings } = result;
  return blueprints.get(strings) ?? blueprints.set(strings, new Blueprint(result)).get(strings)!;
}
