import { untracked } from "@preact/signals-core";
import { WeakList } from "../../core/template/weak_list.ts";

/** What a form knows of an element that edits one of its fields. */
export interface Seat {
  /** The field's path now. */
  path(): string | undefined;
  /** The user has finished with the control. */
  touch(): void;
}

/** An element that a template reuses belongs to the form that took it last. */
const seats = /* @__PURE__ */ new WeakMap<Element, Seat & { roster: Roster }>();

function touch(event: Event): void {
  const element = event.currentTarget as Element;
  // Focus that moves within a group, or within a custom control, has not left the field.
  if (!element.contains((event as FocusEvent).relatedTarget as Node ?? null)) {
    // A render that removes the focused control fires this too, and must not follow what it reads.
    untracked(seats.get(element)!.touch);
  }
}

/** The controls that an element stands for: itself, or those in a wrapper such as a fieldset. */
function controlsIn(element: Element): Element[] {
  const isControl = /^(input|select|textarea|button)$|-/.test(element.localName) &&
    "value" in element;
  const controls = isControl ? [element] : [...element.querySelectorAll("input,select,textarea")];
  return controls.flatMap((control) => {
    const { type, name, form } = control as HTMLInputElement;
    if (type !== "radio" || !name) return control;
    // A listener hears only from the radios that were clicked, but they share one value.
    return [...(control.getRootNode() as ParentNode).querySelectorAll("input")]
      .filter((other) => other.type === type && other.name === name && other.form === form);
  });
}

/** The elements that edit a form's fields. It keeps none of them alive. */
export class Roster {
  #elements = new WeakList<Element>();

  add(element: Element, seat: Seat): void {
    seats.set(element, { ...seat, roster: this });
    if (!this.#elements.add(element)) return;
    // Safari gives a checkbox no focus to lose, so `change` counts too.
    for (const type of ["focusout", "change"]) element.addEventListener(type, touch);
  }

  /** Each control, with its field's path. */
  controls(): Map<Element, string> {
    const found = new Map<Element, string>();
    for (const element of this.#elements.members()) {
      const seat = seats.get(element);
      const path = seat?.roster === this ? seat.path() : undefined;
      if (path !== undefined) {
        for (const control of controlsIn(element)) found.set(control, path);
      }
    }
    return found;
  }
}
