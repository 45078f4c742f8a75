// linkedom gives most tags no class of their own, and keeps template content in the page.
import { patchGetters, patchMethods, perObject, watchers } from "../base/patch.ts";
import { classes, createPlainElement, HTML, namespaceOf } from "../base/classes.ts";
import { attributesOf } from "../base/linked_list.ts";
import { patchWithReactions } from "../base/reactions.ts";
import { constructNow, isValues, tryUpgrade } from "../custom/definitions.ts";
import { writeAttribute } from "../attributes/attributes.ts";
import { adopt, documentOf, remove, splice } from "./splice.ts";

let inertDocument: Document;

const contentOf = perObject((_: Element) => inertDocument.createDocumentFragment());

/** The node that holds what is written inside `node`: a template's content, or the node itself. */
export function containerOf(node: Node): Node {
  return node instanceof HTMLTemplateElement ? contentOf(node) : node;
}

/** Makes an element with these attributes. If it is custom, its upgrade is queued. */
export function createForUpgrade(
  owner: Document,
  namespace: string | null,
  tag: string,
  attributes: Iterable<[string, string]>,
  is: string | undefined,
): Element {
  const element = createPlainElement(owner, namespace, tag);
  if (is) isValues.set(element, is);
  for (const [name, value] of attributes) writeAttribute(element, name, value);
  tryUpgrade(element);
  return element;
}

function create(
  owner: Document,
  namespace: string | null,
  tag: string,
  options?: ElementCreationOptions,
): Element {
  if (!/^[a-z:_\x80-\uffff][^\s/>\0]*$/i.test(tag)) {
    throw new DOMException(`"${tag}" is not a valid tag name`, "InvalidCharacterError");
  }
  const element = createPlainElement(owner, namespace, tag);
  if (options?.is) isValues.set(element, options.is);
  return constructNow(element);
}

function copyAlone(node: Node, owner: Document): Node {
  if (node instanceof Document) return new Document();
  if (node instanceof DocumentFragment) return owner.createDocumentFragment();
  if (node instanceof Attr) return new classes.Attr(owner, node.name, node.value);
  if (node instanceof DocumentType) return new classes.DocumentType(owner, node.name);
  if (node instanceof Comment) return owner.createComment(node.data);
  if (!(node instanceof Element)) return owner.createTextNode(node.nodeValue!);
  const pairs = attributesOf(node).map(({ name, value }): [string, string] => [name, value]);
  const is = isValues.get(node);
  const made = createForUpgrade(owner, namespaceOf(node), node.localName, pairs, is);
  for (const watcher of watchers.clone) watcher(node, made);
  return made;
}

function copy(node: Node, owner: Document, deep: boolean): Node {
  if (node instanceof ShadowRoot) {
    throw new DOMException("A shadow root cannot be cloned", "NotSupportedError");
  }
  const made = copyAlone(node, owner);
  if (!deep) return made;
  const container = containerOf(made);
  for (const child of containerOf(node).childNodes) {
    splice(container, copy(child, documentOf(container), true), null);
  }
  return made;
}

export function patchCreation(): void {
  inertDocument = new Document();

  patchGetters([HTMLTemplateElement], { content: contentOf });

  patchMethods(
    [Node],
    { cloneNode: (node, deep) => copy(node, documentOf(node), deep) },
    patchWithReactions,
  );
  patchMethods([Document], { createElementNS: create }, patchWithReactions);
  patchWithReactions([Document], {
    createElement(tag: string, options?: ElementCreationOptions): Element {
      if (!(this instanceof classes.HTMLDocument)) return create(this, null, tag);
      return create(this, HTML, String(tag).toLowerCase(), options);
    },
    importNode(node: Node, deep = false): Node {
      return copy(node, this, deep);
    },
    adoptNode(node: Node): Node {
      remove(node);
      adopt(node, this);
      return node;
    },
  });
}
