import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";

const INTERACTIVE = "label,a[href],button,details,input,select,textarea,audio,video";
const PICKER = /^(file|color|date|datetime-local|month|time|week)$/;

/** What each target was found to be. A second click on a row's Delete must not hit the next row. */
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
    const findForm = find as () => HTMLFormElement | undefined;
    return () => findForm()?.requestSubmit(submitter?.isConnected ? submitter : null);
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
    for (let root = closedRootOf(element); root;) {
      const inner: Element | null = copy.detail ? root.elementFromPoint(x, y) : root.activeElement;
      if (!inner || !root.contains(inner)) break;
      element = inner;
      root = inner.shadowRoot ?? closedRootOf(inner);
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

function elementsNamed(root: ParentNode | null | undefined, localName: string): Element[] {
  return [...root?.querySelectorAll("*") ?? []].filter((other) => other.localName === localName);
}

/**
 * Returns a function that finds `element` later on. If its component renders anew and does not
 * hydrate, the nodes are replaced. The match is then the one with the same tag, text and position.
 */
function finderOf(element: Element): () => Element | undefined {
  const { localName, textContent } = element;
  const root = element.getRootNode() as ShadowRoot;
  const findHost = root.host && finderOf(root.host);
  const before = elementsNamed(root, localName);
  return () => {
    if (!found.has(element)) {
      const after = elementsNamed(findHost ? findHost()?.shadowRoot : root, localName);
      const match = after.length === before.length ? after[before.indexOf(element)] : undefined;
      const isSame = match?.textContent?.trim() === textContent?.trim();
      found.set(element, element.isConnected || !isSame ? element : match!);
    }
    const result = found.get(element)!;
    return result.isConnected ? result : undefined;
  };
}
