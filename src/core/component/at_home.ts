/**
 * Calls `work` with the element in the document that defines its tag, and then puts it back.
 * Elsewhere a browser does not upgrade it, and Chromium refuses `attachInternals`.
 */
export function atHome<T>(element: Element, work: () => T): T {
  const { ownerDocument, parentNode, nextSibling } = element;
  if (ownerDocument === globalThis.document || !ownerDocument) return work();
  document.adoptNode(element);
  try {
    return work();
  } finally {
    parentNode?.insertBefore(element, nextSibling);
  }
}
