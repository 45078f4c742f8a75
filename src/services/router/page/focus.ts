/** Gives any element the focus, so that reading and the Tab key go on from there. */
export function moveFocus(element: HTMLElement): void {
  if (element.tabIndex < 0 && !element.hasAttribute("tabindex")) {
    element.setAttribute("tabindex", "-1");
    // Left in place, it would make every click on the page's text focus the element.
    element.addEventListener("blur", () => element.removeAttribute("tabindex"), { once: true });
  }
  element.focus({ preventScroll: true });
}

/** Moves the focus to an outlet or to its `autofocus` element, unless its page has it already. */
export function focusOutlet(outlet: HTMLElement): void {
  const { activeElement = null } = outlet.getRootNode() as Partial<Document>;
  if (activeElement !== outlet && outlet.contains(activeElement)) return;
  const view = outlet.firstElementChild?.shadowRoot ?? outlet;
  moveFocus(view.querySelector<HTMLElement>("[autofocus]") ?? outlet);
}
