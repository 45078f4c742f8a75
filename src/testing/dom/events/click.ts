// linkedom's `click()` is a plain event that stays in its shadow root and ignores `disabled`.
import { patchMethods } from "../base/patch.ts";
import { isDisabled } from "../custom/disabled.ts";
import { dispatch } from "./dispatch.ts";

const clicking = new WeakSet<Element>();

/** Clicks an element, unless it is disabled or this is a click that its own click caused. */
export function click(element: Element): void {
  if (isDisabled(element) || clicking.has(element)) return;
  clicking.add(element);
  try {
    const init = {
      bubbles: true,
      cancelable: true,
      composed: true,
      view: document.defaultView,
      pointerId: -1,
    };
    dispatch(element, new PointerEvent("click", init));
  } finally {
    clicking.delete(element);
  }
}

export function patchClick(): void {
  patchMethods([HTMLElement], { click });
}
