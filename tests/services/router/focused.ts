/** The id, or else the tag, of the element that has the focus, through open shadow roots. */
export function focusedIn(page) {
  return page.evaluate(() => {
    let element = document.activeElement;
    while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
    return element.id || element.localName;
  });
}
