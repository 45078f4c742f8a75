// A modal dialog makes all that is outside it inert: not announced, and not clickable, even if it
// is drawn on top. So notifications have to live inside the topmost one.
import { focusedElement } from "../focus.ts";

function modalAround(node: Node | null | undefined): HTMLDialogElement | undefined {
  while (node && !(node instanceof HTMLDialogElement && node.matches(":modal"))) {
    node = (node as Element).assignedSlot ?? node.parentNode ?? (node as ShadowRoot).host;
  }
  return node ?? undefined;
}

/** Inert elements cannot be hit, so under a modal this is its backdrop or something in it. */
function elementInCorner(): Element | null {
  let element = document.elementFromPoint(0, 0);
  for (;;) {
    const inner = element?.shadowRoot?.elementFromPoint(0, 0);
    if (!inner || inner.getRootNode() !== element!.shadowRoot) return element;
    element = inner;
  }
}

/** The topmost modal dialog, whoever opened it. */
export function topModal(): HTMLDialogElement | undefined {
  // The headless DOM has no layout, and nothing there is inert.
  if (!document.elementFromPoint) return;
  return modalAround(elementInCorner()) ?? modalAround(focusedElement());
}

/** Where to put an element so that it is in `dialog`, or in the page if there is none. */
export function containerFor(dialog: HTMLDialogElement | undefined): Element {
  // Through the slot of our own modal, so that the page's `::part` rules still apply.
  const host = (dialog?.parentNode as ShadowRoot | undefined)?.host;
  return host?.localName === "mt-modal" ? host : dialog ?? document.body;
}

/** Calls `listener` when a modal may have opened or `dialog` has closed, until `signal` aborts. */
export function whenModalsChange(
  dialog: HTMLDialogElement | undefined,
  listener: () => void,
  signal: AbortSignal,
): void {
  dialog?.addEventListener("close", listener, { signal });
  // Opening a dialog moves the focus, and a move within a shadow root is not heard outside it.
  let root: Document | ShadowRoot | null | undefined = document;
  for (; root; root = root.activeElement?.shadowRoot) {
    root.addEventListener("focusin", listener, { signal });
  }
}
