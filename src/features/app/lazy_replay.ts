import { LIFECYCLE, type MaybeHost } from "../../core/component/element_lifecycle.ts";

const INTERACTIVE = "label,a[href],button,details,input,select,textarea,audio,video";
const PICKER = /^(file|color|date|datetime-local|month|time|week)$/;

/** Each is looked for once: a second click on a row's Delete must not go to the row that follows. */
const found = /* @__PURE__ */ new WeakMap<Element, Element>();

/** Whether a copy of the event would do what it does. Pickers and new tabs open only for a user. */
export function canReplay(event: Event, path: Element[]): boolean {
  const { ctrlKey, metaKey, shiftKey, altKey } = event as MouseEvent;
  const target = path.at(-1) as HTMLInputElement;
  const isModified = ctrlKey || metaKey || shiftKey || altKey;
  return event.cancelable && !(target.localName === "input" && PICKER.test(target.type)) &&
    !(isModified && path.some((element) => element.matches("a[href],area[href]")));
}

/** Gives a function that makes a `click` or a `submit` on `target` happen again. */
export function replayOf(event: Event, target: Element): () => void {
  const find = finderOf(target);
  if (event.type === "submit") {
    const { submitter } = event as SubmitEvent;
    return () =>
      (find() as HTMLFormElement | undefined)?.requestSubmit(
        submitter?.isConnected ? submitter : null,
      );
  }
  const Click = event.constructor as typeof MouseEvent;
  const copy = new Click(event.type, event);
  const { left, top } = target.getBoundingClientRect();
  return () => {
    let element = find();
    if (!element) return;
    // The page may have scrolled since.
    const now = element.getBoundingClientRect();
    const [x, y] = [copy.clientX + now.left - left, copy.clientY + now.top - top];
    // A closed root hid what was clicked. Its component, which is there now, can tell.
    for (
      let root = closedRootOf(element);
      root;
      root = element.shadowRoot ?? closedRootOf(element)
    ) {
      const inner = copy.detail ? root.elementFromPoint(x, y) : root.activeElement;
      if (!inner || !root.contains(inner)) break;
      element = inner;
    }
    if (!element.matches(":disabled")) click(element, copy);
  };
}

/** Firefox takes a copied click on a label for the end of a drag, and does not pass it on. */
function click(element: Element, copy: MouseEvent): void {
  let control: HTMLElement | undefined;
  let wasPassedOn = false;
  const watch = (event: Event): void => void (wasPassedOn ||= event !== copy);
  const findLabel = (event: Event): void => {
    const path = event.composedPath() as Element[];
    const actor = path.find((node) => node.matches?.(INTERACTIVE)) as HTMLLabelElement | undefined;
    if (actor?.control && !path.includes(actor.control)) control = actor.control;
  };
  addEventListener("click", watch, true);
  element.addEventListener("click", findLabel, true);
  const isWanted = element.dispatchEvent(copy);
  element.removeEventListener("click", findLabel, true);
  removeEventListener("click", watch, true);
  if (isWanted && !wasPassedOn) control?.click();
}

function closedRootOf(element: Element): ShadowRoot | undefined {
  const root = (element as MaybeHost)[LIFECYCLE]?.surface?.root as ShadowRoot | undefined;
  return root?.mode === "closed" ? root : undefined;
}

function alike(root: ParentNode | null | undefined, localName: string): Element[] {
  return [...root?.querySelectorAll("*") ?? []].filter((other) => other.localName === localName);
}

/**
 * Finds `element` later on. A view that is rendered afresh has new nodes, and then it is the one
 * with the same tag and text in the same place, if there is one.
 */
function finderOf(element: Element): () => Element | undefined {
  const { localName, textContent } = element;
  const root = element.getRootNode() as ShadowRoot;
  const findHost = root.host && finderOf(root.host);
  const before = alike(root, localName);
  return () => {
    if (!found.has(element)) {
      const after = alike(findHost ? findHost()?.shadowRoot : root, localName);
      const twin = after.length === before.length ? after[before.indexOf(element)] : undefined;
      const isSame = twin?.textContent?.trim() === textContent?.trim();
      found.set(element, element.isConnected || !isSame ? element : twin!);
    }
    const result = found.get(element)!;
    return result.isConnected ? result : undefined;
  };
}
