// When a binding ends: as soon as its place shows something else. It is then disconnected, follows
// nothing, and is not connected again when the view returns to the page.
//
// A region keeps that rule for the bindings that it has made, in `release`. This file keeps it for those
// that lit-html has made: in hydrated markup, in the rows of `repeat`, in `cache`, and under lit-html's
// own `render`. lit-html ends only what is below the part's committed value at the moment of clearing.
// But `keyed` and an array overwrite that value first, `repeat` and `asyncAppend` drop whole parts, and
// a directive such as `guard` does not pass the news on to one that it gave. Rather than follow each
// of those, we look at a part after it has changed, and end whatever it has no more.
import type { ChildPart } from "lit-html";
import { getCommittedValue } from "lit-html/directive-helpers.js";
import { CHILDREN, CLEAR, type Members, NOTIFY, PARENT, SET_VALUE } from "./lit_internals.ts";

const PLACEHOLDER = {};

/** Ends the items, the copies of templates and the directives that `holder` has let go of. */
export function endReplaced(holder: Members): void {
  const children: Set<Members> | undefined = holder[CHILDREN];
  if (!children) return;
  for (const child of children) {
    if (child === PLACEHOLDER) continue;
    if (child.startNode) endIfRemoved(child, children);
    else if (!holds(holder, child)) end(child, children);
    // A directive may have given another. The parts of a template look after themselves.
    else if (child.update) endReplaced(child);
  }
}

/** The member for a directive has no lasting name, so all of them are searched. */
function holds(holder: Members, child: Members): boolean {
  return getCommittedValue(holder as ChildPart) === child || Object.values(holder).includes(child);
}

function endIfRemoved(item: Members, siblings: Set<Members>): void {
  if (!item.startNode.parentNode) end(item, siblings);
}

function end(child: Members, siblings: Set<Members>): void {
  siblings.delete(child);
  disconnect(child);
}

function disconnect(node: Members): void {
  node[NOTIFY]?.(false, false);
  node[CHILDREN]?.forEach(disconnect);
}

/** A new template is filled before the part is cleared, and held only after. So this ends only items. */
export function clearAndEnd(this: Members, ...range: unknown[]): void {
  Object.getPrototypeOf(this)[CLEAR].apply(this, range);
  const children: Set<Members> | undefined = this[CHILDREN];
  if (children) {
    for (const child of children) {
      if (child.startNode) endIfRemoved(child, children);
    }
  }
}

function setAndEnd(this: Members, value: unknown, giver: unknown): void {
  Object.getPrototypeOf(this)[SET_VALUE].call(this, value, giver);
  endReplaced(this);
}

/** Sees to it that a directive in `part` ends when it is replaced, or anything that it is inside. */
export function endWithItsPlace(part: object): void {
  for (let at: Members | undefined = part; at; at = at[PARENT]) {
    // A part that has the method already is a region's, or has been here before.
    if (!at.startNode || Object.hasOwn(at, SET_VALUE)) continue;
    at[SET_VALUE] = setAndEnd;
    at[CLEAR] = clearAndEnd;
  }
}

/**
 * For an async directive that may give another. When its last child goes, lit-html takes it for an
 * empty branch and forgets it, so that it would never end. A child that never goes prevents that.
 */
export function outlastChildren(directive: object): void {
  (directive as Members)[CHILDREN] ??= new Set([PLACEHOLDER]);
}
