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
