// If a GET form with a password were submitted before the script has loaded, the password would go
// into the address. A server therefore writes such a form so that it goes nowhere
// (server/password_forms.ts). This undoes that, once the form's listeners are there.
import { serverMarkOf } from "../app/written.ts";

/** On such a form or one of its buttons: the name of the attribute that the server replaced. */
export const HELD = "data-held";
/** The value that the attribute had, if it had one. */
export const HELD_VALUE = "data-held-value";
/** What replaces it. With either of these, a browser fires `submit` and then goes nowhere. */
export const HOLDS = { method: "dialog", action: "javascript:;" };

/** The documents and shadow roots in which a component has just hydrated. */
const dueRoots = new Set<ParentNode>();

/** Any component around a form may be the one that listens, so the last to hydrate releases it. */
export function releaseFormsIn(...roots: Node[]): void {
  if (!dueRoots.size) queueMicrotask(releaseDue);
  for (const root of roots) dueRoots.add(root as ParentNode);
}

function releaseDue(): void {
  for (const root of dueRoots) {
    for (const element of root.querySelectorAll<HTMLButtonElement>(`[${HELD}]`)) {
      const form = element.localName === "form" ? element : element.form;
      if (!isInWaitingComponent(form)) release(element);
    }
  }
  dueRoots.clear();
}

function isInWaitingComponent(element: Element | null): boolean {
  return !!element &&
    (serverMarkOf(element) != null || isInWaitingComponent(element.parentElement));
}

function release(element: Element): void {
  const name = element.getAttribute(HELD)!;
  const value = element.getAttribute(HELD_VALUE);
  // A binding may have given it a newer value.
  if (Object.values(HOLDS).includes(element.getAttribute(name)!)) {
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
  element.removeAttribute(HELD);
  element.removeAttribute(HELD_VALUE);
}
