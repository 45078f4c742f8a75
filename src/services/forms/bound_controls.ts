import { untracked } from "@preact/signals-core";
import { WeakList } from "../../core/template/weak_list.ts";
import type { Place } from "./field.ts";

/** What a form knows of an element that edits one of its fields. */
interface Binding {
  owner: BoundControls;
  /** What it edits now. An object that is in two fields makes that two places. */
  places(): Place[];
}

/** An element that a template reuses belongs to the form that took it last. */
const bindings = /* @__PURE__ */ new WeakMap<Element, Binding>();

function touch(event: Event): void {
  const element = event.currentTarget as Element;
  // Focus that moves within a group, or within a custom control, has not left the field.
  if (!element.contains((event as FocusEvent).relatedTarget as Node ?? null)) {
    // A render that removes the focused control fires this too, and must not follow what it reads.
    const { owner, places } = bindings.get(element)!;
    untracked(() => owner.onLeave(places()));
  }
}

/** The radios of each document or shadow root, by name. One search serves all of a form's radios. */
type Radios = Map<Node, Map<string, HTMLInputElement[]>>;

function radiosIn(root: Node): Map<string, HTMLInputElement[]> {
  const byName = new Map<string, HTMLInputElement[]>();
  for (const input of (root as ParentNode).querySelectorAll("input")) {
    const { type, name } = input;
    if (type === "radio") (byName.get(name) ?? byName.set(name, []).get(name)!).push(input);
  }
  return byName;
}

/** The controls that an element stands for: itself, or those in a wrapper such as a fieldset. */
function controlsIn(element: Element, radios: Radios): Element[] {
  const isControl = /^(input|select|textarea|button)$|-/.test(element.localName) &&
    "value" in element;
  const controls = isControl ? [element] : [...element.querySelectorAll("input,select,textarea")];
  return controls.flatMap((control) => {
    const { type, name, form } = control as HTMLInputElement;
    if (type !== "radio" || !name) return control;
    // A listener hears only from the radios that were clicked, but they share one value.
    const root = control.getRootNode();
    if (!radios.has(root)) radios.set(root, radiosIn(root));
    return radios.get(root)!.get(name)?.filter((other) => other.form === form) ?? [];
  });
}

/** The elements that edit a form's fields. It keeps none of them alive. */
export class BoundControls {
  #elements = new WeakList<Element>();

  /** `onLeave` hears that the user has finished with a control. */
  constructor(readonly onLeave: (places: Place[]) => void) {}

  add(element: Element, places: () => Place[]): void {
    bindings.set(element, { owner: this, places });
    if (!this.#elements.add(element)) return;
    // Safari gives a checkbox no focus to lose, so `change` counts too.
    for (const type of ["focusout", "change"]) element.addEventListener(type, touch);
  }

  /** Each control, with what it edits. */
  all(): Map<Element, Place[]> {
    const found = new Map<Element, Place[]>();
    const radios: Radios = new Map();
    for (const element of this.#elements.members()) {
      const binding = bindings.get(element)!;
      const places = binding.owner === this ? binding.places() : [];
      if (!places.length) continue;
      for (const control of controlsIn(element, radios)) found.set(control, places);
    }
    return found;
  }
}
