/** An element after the hosts of the shadow roots that it is in, outermost first. */
function withHosts(element: Element): Element[] {
  const { host } = element.getRootNode() as ShadowRoot;
  return element.isConnected && host ? [...withHosts(host), element] : [element];
}

function inPageOrder(a: Element, b: Element): number {
  const [left, right] = [withHosts(a), withHosts(b)];
  const at = left.findIndex((element, index) => element !== right[index]);
  if (at < 0 || !right[at]) return left.length - right.length;
  return left[at].compareDocumentPosition(right[at]) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

/** Whether it took the focus. A custom control that does not delegate it has it put inside. */
function focus(element: Element): boolean {
  (element as HTMLElement).focus?.();
  if ((element.getRootNode() as Document).activeElement === element) return true;
  return [...element.shadowRoot?.children ?? [], ...element.children].some(focus);
}

/** `a.b` gives `a` and `a.b`. */
function withGroups(path: string): string[] {
  return path.split(".").map((_, at, keys) => keys.slice(0, at + 1).join("."));
}

/** Focuses the first control in the page that has an error and can take the focus. */
export function focusFirstInvalid(
  controls: Map<Element, string[]>,
  form: Partial<ParentNode> | null | undefined,
  invalidPaths: string[],
): void {
  for (const named of form?.querySelectorAll?.("[name]") ?? []) {
    const path = named.getAttribute("name")!.replace(/\[(\w*)\]/g, (_, key) => key && `.${key}`);
    if (!controls.has(named) && named.localName !== "slot") controls.set(named, [path]);
  }
  // An error may be about one item of a control's list, or about a group of controls.
  const invalid = new Set(invalidPaths);
  const invalidOrParent = new Set(invalidPaths.flatMap(withGroups));
  const isInvalid = (path: string): boolean =>
    invalidOrParent.has(path) || withGroups(path).some((group) => invalid.has(group));
  [...controls.keys()]
    .filter((control) => control.isConnected && controls.get(control)!.some(isInvalid))
    .sort(inPageOrder)
    .some(focus);
}
