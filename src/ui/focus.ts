/** The element that has the focus, inside any open shadow roots. */
export function focusedElement(): HTMLElement | null {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element as HTMLElement | null;
}

/** Focuses the first of `elements` that can take the focus, and returns whether one could. */
export function focusFirst(elements: (HTMLElement | null)[]): boolean {
  return elements.some((element) => {
    element?.focus();
    return element && (element.getRootNode() as Document).activeElement === element;
  });
}
