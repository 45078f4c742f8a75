// What a region needs to know of the nodes between its bounds. Other code may have changed them.

/** Among the nodes from `node` up to `end`, a text node that says exactly `text`. */
export function findText(node: Node | null, end: Node | null, text: unknown): Text | undefined {
  for (; node && node !== end; node = node.nextSibling) {
    if (node.nodeType === 3 && node.nodeValue === `${text}`) return node as Text;
  }
}

export function removeUpTo(node: Node | null, end: Node | null): void {
  while (node && node !== end) {
    const next: Node | null = node.nextSibling;
    node.parentNode!.removeChild(node);
    node = next;
  }
}
