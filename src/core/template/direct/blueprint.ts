import type { AttributePart, RenderOptions, TemplateResult } from "lit-html";
import { createTagPart, hasUnreadBinding, parse, type ParsedBinding } from "./lit_internals.ts";

/** lit-html's `PartType`, without the object that holds it. */
export const ATTRIBUTE = 1, CHILD = 2, PROPERTY = 3, BOOLEAN = 4, EVENT = 5, ELEMENT = 6;

/** Where a binding is in every copy of a template. Nodes are known by their step; see `copy`. */
export interface Site {
  type: number;
  /** Which of the template's values it takes. */
  valueIndex: number;
  /** Its element. Between tags it is the comment before it, or the element that it fills. */
  step: number;
  /** If it fills an element, an empty text node in that. Otherwise 0. */
  textStep: number;
  /** It is an attribute with fixed text or several bindings, which lit-html joins. */
  isJoined: boolean;
  parsed: ParsedBinding;
}

const FIRST_CHILD = 0, NEXT_SIBLING = 1, FIRST_ELEMENT = 2;

/** What is worked out once for a template, so that a copy of it needs no search for its bindings. */
export class Blueprint {
  readonly strings: TemplateStringsArray;
  readonly sites: Site[] = [];
  /** Whether a user may type inside it. */
  readonly isEditable: boolean;
  /** Whether its copies keep their values, to start over from if a comment or an element is deleted. */
  readonly keepsValues: boolean;
  #content: DocumentFragment;
  /** Its one element, if that is all that it has at the top. */
  #lone: Node | null;
  /** For each node that is needed, four times the step that it is reached from, plus the move. */
  #steps: number[] = [];

  constructor(result: TemplateResult) {
    const { el, parts } = parse(result);
    const content = this.#content = el.content.cloneNode(true) as DocumentFragment;
    const { firstChild } = content;
    this.strings = result.strings;
    this.isEditable = /contenteditable/i.test(this.strings.join());
    this.#lone = firstChild?.nodeType === 1 && !firstChild.nextSibling ? firstChild : null;

    const nodes: Node[] = [];
    // Elements and comments, as lit-html counts them.
    const walker = document.createTreeWalker(content, 129);
    while (walker.nextNode()) nodes.push(walker.currentNode);
    const steps = new Map<Node, number>([[this.#lone ?? content, 0]]);
    const places = parts.map(({ type, index }) =>
      type === CHILD ? bound(nodes[index] as Comment) : nodes[index]
    );
    let valueIndex = 0;
    parts.forEach((parsed, at) => {
      const place = places[at] as Element;
      const { type, strings } = parsed.ctor
        ? createTagPart(parsed, place) as AttributePart
        : parsed;
      // Nothing is shown for a binding inside a comment.
      if (type <= ELEMENT) {
        const step = this.#reach(place, steps);
        const fills = type === CHILD && place.nodeType === 1;
        const textStep = fills ? this.#reach(place.firstChild!, steps) : 0;
        this.sites.push({ type, valueIndex, step, textStep, isJoined: !!strings, parsed });
      }
      valueIndex += parsed.ctor ? parsed.strings.length - 1 : 1;
    });
    // `html` knows the usual causes from the source alone. This is for the parser's other repairs.
    if (valueIndex !== this.strings.length - 1 || nodes.some(hasUnreadBinding)) {
      throw new SyntaxError(
        `Cannot render the template "${this.strings.join("…").trim().slice(0, 60)}": the parser ` +
          `drops or repeats a tag that has a binding; write valid HTML`,
      );
    }
    this.keepsValues = this.isEditable || places.some((node) => node.nodeType === 8);
  }

  get isLone(): boolean {
    return !!this.#lone;
  }

  /** A new copy's nodes, by their steps. The first is its one element, or else a fragment. */
  copy({ creationScope }: RenderOptions): Node[] {
    const lone = this.#lone;
    const steps = this.#steps;
    const nodes = new Array<Node>(steps.length + 1);
    if (creationScope) {
      const fragment = creationScope.importNode(this.#content, true);
      nodes[0] = lone ? fragment.firstChild! : fragment;
    } else nodes[0] = document.importNode(lone ?? this.#content, true);
    for (let at = 0; at < steps.length; at++) {
      const from = nodes[steps[at] >> 2] as Element;
      const move = steps[at] & 3;
      nodes[at + 1] = (move === FIRST_CHILD
        ? from.firstChild
        : move === NEXT_SIBLING
        ? from.nextSibling
        : move === FIRST_ELEMENT
        ? from.firstElementChild
        : from.nextElementSibling)!;
    }
    return nodes;
  }

  /** The step that gives `target`. A node that script has touched costs memory, so text is passed over. */
  #reach(target: Node, known: Map<Node, number>): number {
    const way: [node: Node, move: number][] = [];
    let node = target as Element;
    while (!known.has(node)) {
      const isElement = node.nodeType === 1;
      const previous = isElement ? node.previousElementSibling : node.previousSibling;
      way.push([node, (isElement ? FIRST_ELEMENT : FIRST_CHILD) + (previous ? NEXT_SIBLING : 0)]);
      node = (previous ?? node.parentNode) as Element;
    }
    let step = known.get(node)!;
    for (const [next, move] of way.reverse()) {
      known.set(next, step = this.#steps.push(step * 4 + move));
    }
    return step;
  }
}

/** Whether other code may move all of the children of `parent` elsewhere, as slots without a shadow root do. */
export function lendsChildren(parent: Element): boolean {
  return /-|^slot$/.test(parent.localName) || parent.hasAttribute("is");
}

/**
 * Gives the binding at lit-html's `marker` its bounds, and returns the node that it is found by. Text
 * is no bound, since `normalize()` and translators replace it: each side is a comment or an edge.
 */
function bound(marker: Comment): Node {
  const parent = marker.parentNode as Element;
  const { nextSibling, previousSibling } = marker;
  marker.data = "";
  if (nextSibling && nextSibling.nodeType !== 8) parent.insertBefore(new Comment(), nextSibling);
  if (nextSibling || previousSibling || parent.nodeType !== 1 || lendsChildren(parent)) {
    return marker;
  }
  marker.replaceWith(document.createTextNode(""));
  return parent;
}

const blueprints = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Blueprint>();

export function blueprintOf(result: TemplateResult): Blueprint {
  const { strings } = result;
  return blueprints.get(strings) ?? blueprints.set(strings, new Blueprint(result)).get(strings)!;
}
