// Every change to a list of children ends here, so watchers hear of it once, when it is complete.
import { watchers } from "../base/patch.ts";
import { attributesOf, link, unlink } from "../base/linked_list.ts";
import { isWithin, shadowRoots } from "../base/walk.ts";

/** The document of a node, which a document is for itself. */
export function documentOf(node: Node): Document {
  return node.ownerDocument ?? node as Document;
}

/** Takes `removed` out of `parent`, and puts `node`, or a fragment's children, before `child`. */
export function splice(
  parent: Node,
  node: Node | null,
  child: Node | null,
  removed: Node[] = [],
): void {
  if (node) assertInsertable(parent, node, child);
  if (node && child === node) child = node.nextSibling;
  const added = !node ? [] : removed.includes(node) ? [node] : detach(node);
  removed = removed.filter((old) => old.parentNode === parent);
  if (!added.length && !removed.length) return;
  for (const old of removed) unlink(old);
  const previousSibling = child ? child.previousSibling : parent.lastChild;
  for (const fresh of added) {
    adopt(fresh, documentOf(parent));
    link(parent, fresh, child);
  }
  const change = { parent, added, removed, previousSibling, nextSibling: child };
  for (const watcher of watchers.children) watcher(change);
}

/** Puts `node`, or nothing, in place of all the children of `parent`. */
export function replaceAll(parent: Node, node: Node | null): void {
  splice(parent, node, null, [...parent.childNodes]);
}

/** Takes a node out of its parent, if it has one. */
export function remove(node: Node): void {
  if (node.parentNode) splice(node.parentNode, null, node.nextSibling, [node]);
}

/** Gives a node and all that it holds to another document. */
export function adopt(root: Node, owner: Document): void {
  const oldDocument = documentOf(root);
  if (oldDocument === owner) return;
  const pending = [root];
  for (let node; (node = pending.pop());) {
    Reflect.set(node, "ownerDocument", owner);
    for (let child = node.lastChild; child; child = child.previousSibling) pending.push(child);
    if (!(node instanceof Element)) continue;
    pending.push(...attributesOf(node));
    if (shadowRoots.has(node)) pending.push(shadowRoots.get(node)!);
    for (const watcher of watchers.adoption) watcher(node, oldDocument);
  }
}

function detach(node: Node): Node[] {
  if (!(node instanceof DocumentFragment)) {
    remove(node);
    return [node];
  }
  const children = [...node.childNodes];
  splice(node, null, null, children);
  return children;
}

function assertInsertable(parent: Node, node: Node, child: Node | null): void {
  if (!(node instanceof Node)) throw new TypeError(`Cannot insert ${String(node)}: it is no node`);
  const isLeaf = parent instanceof CharacterData || parent instanceof Attr;
  if (isLeaf || node instanceof Document || node instanceof Attr || isWithin(parent, node)) {
    const message = `Cannot insert ${node.nodeName} into ${parent.nodeName}`;
    throw new DOMException(message, "HierarchyRequestError");
  }
  if (child) assertChild(parent, child);
}

/** Throws unless `child` is a child of `parent`. */
export function assertChild(parent: Node, child: Node): void {
  if (child.parentNode === parent) return;
  throw new DOMException(`${child.nodeName} is no child of ${parent.nodeName}`, "NotFoundError");
}
