// linkedom's range takes its offsets for nodes, and deletes past its end.
import { expose, patch } from "../base/patch.ts";
import { withReactions } from "../base/reactions.ts";
import { parseFor } from "./markup.ts";
import { documentOf, remove, splice } from "./splice.ts";

type Point = [container: Node, offset: number];

function pointBefore(node: Node): Point {
  const parent = node.parentNode;
  if (!parent) throw new DOMException(`${node.nodeName} has no parent`, "InvalidNodeTypeError");
  return [parent, [...parent.childNodes].indexOf(node as ChildNode)];
}

function pointAfter(node: Node): Point {
  const [parent, index] = pointBefore(node);
  return [parent, index + 1];
}

function lengthOf(node: Node): number {
  return node instanceof CharacterData ? node.length : node.childNodes.length;
}

/** The offsets that lead from `top` down to a point. */
function routeTo([container, offset]: Point, top: Node): number[] {
  return container === top ? [offset] : [...routeTo(pointBefore(container), top), offset];
}

function commonAncestor(node: Node | null, other: Node): Node | null {
  while (node && node !== other && !node.contains(other)) node = node.parentNode;
  return node;
}

function isInOrder(start: Point, end: Point): boolean {
  const top = commonAncestor(start[0], end[0]);
  if (!top) return false;
  const [from, to] = [routeTo(start, top), routeTo(end, top)];
  const fork = from.findIndex((offset, depth) => offset !== to[depth]);
  return fork < 0 || from[fork] < to[fork];
}

/** Moves or copies into `target` what `node` holds between two routes. An empty route is an edge. */
function collect(node: Node, from: number[], to: number[], target: Node, isMove: boolean): void {
  const [first, last] = [from[0] ?? 0, to[0] ?? lengthOf(node)];
  if (node instanceof CharacterData) {
    (target as CharacterData).data = node.data.slice(first, last);
    if (isMove) node.deleteData(first, last - first);
    return;
  }
  const children = [...node.childNodes];
  for (let at = first; at < last + Number(to.length > 1); at++) {
    const innerFrom = at === first ? from.slice(1) : [];
    const innerTo = at === last ? to.slice(1) : [];
    const isWhole = !innerFrom.length && !innerTo.length;
    const part = isWhole && isMove ? children[at] : children[at].cloneNode(isWhole);
    if (!isWhole) collect(children[at], innerFrom, innerTo, part, isMove);
    splice(target, part, null);
  }
}

/** A range whose ends do not follow later changes to the tree. */
class Range {
  #start: Point = [document, 0];
  #end: Point = this.#start;

  get startContainer(): Node {
    return this.#start[0];
  }

  get startOffset(): number {
    return this.#start[1];
  }

  get endContainer(): Node {
    return this.#end[0];
  }

  get endOffset(): number {
    return this.#end[1];
  }

  get collapsed(): boolean {
    return this.startContainer === this.endContainer && this.startOffset === this.endOffset;
  }

  get commonAncestorContainer(): Node {
    return commonAncestor(this.startContainer, this.endContainer)!;
  }

  setStart(...point: Point): void {
    this.#start = point;
    if (!isInOrder(point, this.#end)) this.#end = point;
  }

  setEnd(...point: Point): void {
    this.#end = point;
    if (!isInOrder(this.#start, point)) this.#start = point;
  }

  setStartBefore(node: Node): void {
    this.setStart(...pointBefore(node));
  }

  setStartAfter(node: Node): void {
    this.setStart(...pointAfter(node));
  }

  setEndBefore(node: Node): void {
    this.setEnd(...pointBefore(node));
  }

  setEndAfter(node: Node): void {
    this.setEnd(...pointAfter(node));
  }

  selectNode(node: Node): void {
    [this.#start, this.#end] = [pointBefore(node), pointAfter(node)];
  }

  selectNodeContents(node: Node): void {
    [this.#start, this.#end] = [[node, 0], [node, lengthOf(node)]];
  }

  collapse(toStart = false): void {
    this.#start = this.#end = toStart ? this.#start : this.#end;
  }

  cloneContents(): DocumentFragment {
    return this.#collect(false);
  }

  extractContents(): DocumentFragment {
    return this.#collect(true);
  }

  deleteContents(): void {
    withReactions(() => [...this.#collect(true).childNodes].forEach(remove));
  }

  insertNode(node: Node): void {
    const [container, offset] = this.#start;
    if (container instanceof Text) container.splitText(offset).before(node);
    else container.insertBefore(node, container.childNodes[offset] ?? null);
  }

  createContextualFragment(markup: string): DocumentFragment {
    return withReactions(() => parseFor(this.startContainer, markup));
  }

  toString(): string {
    return this.cloneContents().textContent!;
  }

  #collect(isMove: boolean): DocumentFragment {
    const top = this.commonAncestorContainer;
    const [from, to] = [routeTo(this.#start, top), routeTo(this.#end, top)];
    const fragment = documentOf(top).createDocumentFragment();
    if (this.collapsed) return fragment;
    const target = top instanceof CharacterData ? fragment.appendChild(top.cloneNode()) : fragment;
    withReactions(() => collect(top, from, to, target, isMove));
    if (isMove) this.#start = this.#end = [top, from[0] + Number(from.length > 1)];
    return fragment;
  }
}

export function installRange(): void {
  expose({ Range });
  patch([Document], { createRange: () => new Range() });
}
