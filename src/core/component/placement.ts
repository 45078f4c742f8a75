// Where an element stands: in the tree, in a page that is still being parsed, and in which document.

/** The next node up, through shadow roots. */
export function parentOrHost(node: Node): Node | null {
  return node.parentNode ?? (node.nodeType === 11 && (node as ShadowRoot).host || null);
}

/** Whether the page's parser may still add children to `element`: nothing follows it yet. */
export function isBeingParsed(element: Element): boolean {
  const page = element.ownerDocument;
  if (page.readyState !== "loading") return false;
  let node: Node | null = element;
  while (node && node !== page && !node.nextSibling) node = node.parentNode;
  return node === page;
}

/** Calls `callback` once, when the parser has added more to `page` or has reached its end. */
export function whenParserMoves(page: Document, callback: () => void): void {
  const done = (): void => {
    observer.disconnect();
    page.removeEventListener("readystatechange", done);
    callback();
  };
  const observer = new MutationObserver(done);
  observer.observe(page, { childList: true, subtree: true });
  page.addEventListener("readystatechange", done);
}

/**
 * Calls `work` with the element in the document that defines its tag, and then puts it back.
 * Elsewhere a browser does not upgrade it, and Chromium refuses `attachInternals`.
 */
export function inDefiningDocument<T>(element: Element, work: () => T): T {
  const { ownerDocument, parentNode, nextSibling } = element;
  if (ownerDocument === globalThis.document || !ownerDocument) return work();
  document.adoptNode(element);
  try {
    return work();
  } finally {
    parentNode?.insertBefore(element, nextSibling);
  }
}
