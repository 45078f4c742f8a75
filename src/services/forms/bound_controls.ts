import { untracked } from "@preact/signals-core";
import { isCustomElement } from "../../core/template/binding_kinds.ts";
import { WeakList } from "../../core/template/weak_list.ts";
import type { FieldRef } from "./field.ts";
import type { EventPart, Part } from "lit-html";
import { Directive, directive, PartType } from "lit-html/directive.js";

/** What a form knows of an element that edits one of its fields. */
interface BoundControl {
  owner: BoundControls;
  /** The fields that it edits now. There are two if the same object is in two fields. */
  refs(): FieldRef[];
}

/** An element that a template reuses belongs to the form that took it last. */
const bindings = /* @__PURE__ */ new WeakMap<Element, BoundControl>();

function onLeaveEvent(event: Event): void {
  const element = event.currentTarget as Element;
  // Focus that moves within a group, or within a custom control, has not left the field.
  if (!element.contains((event as FocusEvent).relatedTarget as Node ?? null)) {
    // A render that removes the focused control fires this too, and must not track these reads.
    const { owner, refs } = bindings.get(element)!;
    untracked(() => owner.onLeave(refs()));
  }
}

/** The radios of each document or shadow root, by name. One search serves all of a form's radios. */
type RadiosByRoot = Map<Node, Map<string, HTMLInputElement[]>>;

function radiosIn(root: Node): Map<string, HTMLInputElement[]> {
  const byName = new Map<string, HTMLInputElement[]>();
  for (const input of (root as ParentNode).querySelectorAll("input")) {
    const { type, name } = input;
    if (type === "radio") (byName.get(name) ?? byName.set(name, []).get(name)!).push(input);
  }
  return byName;
}

/** The controls that an element stands for: itself, or those in a wrapper such as a fieldset. */
function controlsIn(element: Element, radios: RadiosByRoot): Element[] {
  const tag = element.localName;
  const isControl = (/^(input|select|textarea|button)$/.test(tag) || isCustomElement(tag)) &&
    "value" in element;
  const controls = isControl ? [element] : [...element.querySelectorAll("input,select,textarea")];
  return controls.flatMap((control) => {
    const { type, name, form } = control as HTMLInputElement;
    if (type !== "radio" || !name) return control;
    // Only the radios that were clicked have been bound, but the whole group shares the value.
    const root = control.getRootNode();
    if (!radios.has(root)) radios.set(root, radiosIn(root));
    return radios.get(root)!.get(name)?.filter((other) => other.form === form) ?? [];
  });
}

/** The elements that edit a form's fields. It keeps none of them alive. */
export class BoundControls {
  #elements = new WeakList<Element>();

  /** `onLeave` is called when the user has finished with a control, which makes it touched. */
  constructor(readonly onLeave: (refs: FieldRef[]) => void) {}

  add(element: Element, refs: () => FieldRef[]): void {
    bindings.set(element, { owner: this, refs });
    if (!this.#elements.add(element)) return;
    // Safari gives a checkbox no focus to lose, so `change` counts too.
    for (const type of ["focusout", "change"]) element.addEventListener(type, onLeaveEvent);
  }

  /** Each control, with what it edits. */
  all(): Map<Element, FieldRef[]> {
    const found = new Map<Element, FieldRef[]>();
    const radios: RadiosByRoot = new Map();
    for (const element of this.#elements.members()) {
      const binding = bindings.get(element)!;
      const refs = binding.owner === this ? binding.refs() : [];
      if (!refs.length) continue;
      for (const control of controlsIn(element, radios)) found.set(control, refs);
    }
    return found;
  }
}

type AnyListener = (event: never) => void;

class ListenerDirective extends Directive {
  render(listener: AnyListener, _onElement: (element: Element) => void): AnyListener {
    return listener;
  }

  override update(part: Part, [listener, onElement]: Parameters<this["render"]>): AnyListener {
    const { element, name } = part as EventPart;
    // `@input` is an event part, and `oninput` an attribute. As a prop, it is only passed on.
    const isHandlerAttribute = part.type === PartType.ATTRIBUTE && name.startsWith("on");
    if (part.type === PartType.EVENT || isHandlerAttribute) onElement(element);
    return listener;
  }
}

const listenerDirective = /* @__PURE__ */ directive(ListenerDirective);

/**
 * A listener that is a directive as well, so that it learns of its element when a template binds it.
 * A form must be able to focus and reset a control that has never fired an event.
 */
export function elementAwareListener<L extends AnyListener>(
  listener: L,
  onElement: (element: Element) => void,
): L {
  const asDirective = listenerDirective(listener, onElement);
  return Object.assign((event: never) => listener(event), asDirective) as never;
}
