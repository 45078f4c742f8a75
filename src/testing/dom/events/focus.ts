// linkedom's `focus()` fires an event and no more: nothing is ever the active element.
import { patch, patchMethods, watchers } from "../base/patch.ts";
import {
  deepElements,
  isWithin,
  parentOrHost,
  retarget,
  rootOf,
  shadowRoots,
} from "../base/walk.ts";
import { isDisabled } from "../custom/disabled.ts";
import { dispatch } from "./dispatch.ts";

/** The element that has the focus, however deep in shadow roots. */
export let focused: Element | null = null;

/** Whether an element takes the focus with no `tabindex`. */
function isFocusableByDefault(element: Element): boolean {
  const tag = element.localName;
  if (tag === "a" || tag === "area") return element.hasAttribute("href");
  if (tag === "input") return (element as HTMLInputElement).type !== "hidden";
  return /^(button|iframe|select|summary|textarea)$/.test(tag) ||
    /^(|true|plaintext-only)$/i.test(element.getAttribute("contenteditable") ?? "false");
}

function isFocusable(element: Element): boolean {
  if (rootOf(element, true) !== document || isDisabled(element)) return false;
  for (let at: Node | null = element; at; at = parentOrHost(at)) {
    if (!(at instanceof Element)) continue;
    if (at.hasAttribute("hidden") || at.hasAttribute("inert")) return false;
    if (at instanceof HTMLDialogElement && !at.open) return false;
  }
  return isFocusableByDefault(element) || element instanceof HTMLDialogElement ||
    /^\s*[-+]?\d/.test(element.getAttribute("tabindex") ?? "");
}

/** The element inside `root` that the focus goes to when `root` is to have it. */
export function focusDelegateOf(root: Node): Element | undefined {
  const candidates = deepElements(root).filter((element) =>
    element !== root && isFocusable(element)
  );
  return candidates.find((element) => element.hasAttribute("autofocus")) ?? candidates[0];
}

function fire(target: Element, type: string, relatedTarget: Element | null): void {
  const bubbles = type === "focusin" || type === "focusout";
  dispatch(target, new FocusEvent(type, { bubbles, composed: true, relatedTarget }));
}

function moveFocus(next: Element | null): void {
  const previous = focused;
  if (previous === next) return;
  focused = null;
  if (previous) {
    fire(previous, "blur", next);
    fire(previous, "focusout", next);
  }
  // A listener may have moved the focus elsewhere, or taken the element away.
  if (focused || !next?.isConnected) return;
  focused = next;
  fire(next, "focus", previous);
  if (focused === next) fire(next, "focusin", previous);
}

/** Gives an element the focus, if it can take it. */
export function focus(element: Element): void {
  const shadow = shadowRoots.get(element);
  if (!shadow?.delegatesFocus) {
    if (isFocusable(element)) moveFocus(element);
  } else if (!isWithin(focused, shadow)) {
    moveFocus(focusDelegateOf(shadow) ?? focused);
  }
}

function blur(element: Element): void {
  if (focused && retarget(focused, element) === element) moveFocus(null);
}

export function patchFocus(): void {
  patchMethods([Element], { focus, blur });
  patchMethods([Document], { hasFocus: (page) => page === document });

  patch<Node>([Document, ShadowRoot], {
    get activeElement(): Node | null {
      const seen = focused && retarget(focused, this);
      if (seen && rootOf(seen) === this) return seen;
      return this instanceof Document ? this.body : null;
    },
  });

  watchers.children.push(({ removed }) => {
    if (removed.some((node) => isWithin(focused, node))) focused = null;
  });
}
