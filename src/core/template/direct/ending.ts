// Disconnects the async directives that lit-html drops without telling them.
//
// The rule is that a binding ends as soon as its place shows something else: it is disconnected,
// follows no signal, and is not reconnected when its component returns to the page. A region keeps
// that rule for the bindings that it made, in `release`. This file keeps it for those that lit-html
// made: in hydrated markup, in the rows of `repeat`, in `cache`, and under lit-html's own `render`.
//
// lit-html keeps a tree of the parts, template instances and directives that lead to an async
// directive. When it clears a part, it disconnects the branch of the part's committed value. But
// `keyed` and an array overwrite that value first, `repeat` and `asyncAppend` drop whole parts, and a
// directive such as `guard` does not pass the news on to one that it returned. Each would leave a
// subscription running. So after a part has changed, we compare its children in that tree with what
// it still has, and disconnect the rest.
import type { ChildPart } from "lit-html";
import { getCommittedValue } from "lit-html/directive-helpers.js";
import { CHILDREN, CLEAR, type LitObject, NOTIFY, PARENT, SET_VALUE } from "./lit_internals.ts";

const PLACEHOLDER = {};

/** Ends the item parts, template instances and directives that `parent` no longer has. */
export function endReplaced(parent: LitObject): void {
  const children: Set<LitObject> | undefined = parent[CHILDREN];
  if (!children) return;
  for (const child of children) {
    if (child === PLACEHOLDER) continue;
    // The part of a list's item is gone when its start marker is. No other child has a `startNode`.
    if (child.startNode ? !child.startNode.parentNode : !stillHas(parent, child)) {
      end(child, children);
    } else if (child.update) {
      // A directive may have returned another. The parts of a template instance are checked when set.
      endReplaced(child);
    }
  }
}

/** The property for a part's directive has a minified name that may change, so all are searched. */
function stillHas(parent: LitObject, child: LitObject): boolean {
  return getCommittedValue(parent as ChildPart) === child || Object.values(parent).includes(child);
}

function end(child: LitObject, siblings: Set<LitObject>): void {
  siblings.delete(child);
  disconnect(child);
}

function disconnect(node: LitObject): void {
  node[NOTIFY]?.(false, false);
  node[CHILDREN]?.forEach(disconnect);
}

/** Replaces a part's `_$clear`. It ends only items: a new template instance is not committed yet. */
export function clearAndEnd(this: LitObject, ...range: unknown[]): void {
  Object.getPrototypeOf(this)[CLEAR].apply(this, range);
  const children: Set<LitObject> | undefined = this[CHILDREN];
  if (!children) return;
  for (const child of children) {
    if (child.startNode && !child.startNode.parentNode) end(child, children);
  }
}

function setAndEnd(this: LitObject, value: unknown, directiveParent: unknown): void {
  Object.getPrototypeOf(this)[SET_VALUE].call(this, value, directiveParent);
  endReplaced(this);
}

/** Patches `part` and the child parts above it, so that each ends whatever it replaces. */
export function endWithItsPlace(part: object): void {
  for (let at: LitObject | undefined = part; at; at = at[PARENT]) {
    // A part that has its own method belongs to a region, or is patched already.
    if (!at.startNode || Object.hasOwn(at, SET_VALUE)) continue;
    at[SET_VALUE] = setAndEnd;
    at[CLEAR] = clearAndEnd;
  }
}

/**
 * For an async directive that may return another. When its last child goes, lit-html prunes it from
 * the tree as an empty branch, and would never disconnect it. A child that never goes prevents that.
 */
export function outlastChildren(directive: object): void {
  (directive as LitObject)[CHILDREN] ??= new Set([PLACEHOLDER]);
}
