// linkedom's <details> does not open, and it has no <dialog>.
import { patch, patchMethods, watchers } from "../base/patch.ts";
import { activators, dispatch } from "../events/dispatch.ts";
import { focus, focusDelegateOf, focused } from "../events/focus.ts";

/** Each <details> that has a `toggle` event queued. */
const pendingToggles = new WeakSet<Element>();
const returnValues = new WeakMap<Element, string>();
const focusedBefore = new WeakMap<Element, Element | null>();

function queueToggle(details: HTMLDetailsElement, wasOpen: boolean): void {
  if (pendingToggles.has(details)) return;
  pendingToggles.add(details);
  setTimeout(() => {
    const [oldState, newState] = [wasOpen, details.open].map((open) => open ? "open" : "closed");
    pendingToggles.delete(details);
    dispatch(details, new ToggleEvent("toggle", { oldState, newState }));
  });
}

function show(dialog: HTMLDialogElement): void {
  if (dialog.open) return;
  dialog.open = true;
  focusedBefore.set(dialog, focused);
  focus(focusDelegateOf(dialog) ?? dialog);
}

/** Makes <details> and <dialog> open and close. A modal dialog does not block the page. */
export function patchDisclosure(): void {
  activators.push((summary) => {
    const details = summary.parentNode;
    if (summary.localName !== "summary" || !(details instanceof HTMLDetailsElement)) return;
    return { finish: () => void details.toggleAttribute("open") };
  });
  watchers.attribute.push(({ element, name, oldValue, value }) => {
    if (name !== "open" || !(element instanceof HTMLDetailsElement)) return;
    // The copy in a template is no part of the page.
    if (element.ownerDocument !== document || (oldValue === null) === (value === null)) return;
    queueToggle(element, oldValue !== null);
  });

  patchMethods([HTMLDialogElement], { show });
  patch([HTMLDialogElement], {
    get returnValue(): string {
      return returnValues.get(this) ?? "";
    },
    set returnValue(value: unknown) {
      returnValues.set(this, String(value));
    },
    showModal(): void {
      if (!this.isConnected) {
        throw new DOMException("Add the <dialog> to the page first", "InvalidStateError");
      }
      show(this);
    },
    close(value?: string): void {
      if (!this.open) return;
      this.open = false;
      if (value !== undefined) this.returnValue = value;
      const previous = focusedBefore.get(this);
      focusedBefore.delete(this);
      if (previous) focus(previous);
      setTimeout(() => dispatch(this, new Event("close")));
    },
    requestClose(value?: string): void {
      if (this.open && dispatch(this, new Event("cancel", { cancelable: true }))) this.close(value);
    },
  });
}
