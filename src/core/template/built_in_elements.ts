// What a built-in element needs beyond a plain write, so that a binding does what the same attribute
// would have done in the markup. The rules of `html` and `spread` both use it.
//
// A template's element is made before its bindings are written, and its children come later still.
// A browser decides some things only as it makes the element, and drops a value that does not fit yet.
import { afterRender } from "../reactivity/scheduler.ts";
import { attributeFor, namespaceOf } from "./binding_kinds.ts";

/** Removes the attribute of the property `name`, and says whether there was one. `volume` has none. */
export function dropAttribute(element: Element, name: string): boolean {
  const attribute = attributeFor(name);
  return element.hasAttribute(attribute) && !element.toggleAttribute(attribute);
}

/** Whether the DOM would spell out an absent value of a built-in property, as "null" or as 0. */
export function spellsNull(element: Element | undefined, name: string): boolean {
  return /string|number/.test(typeof element?.[name as keyof Element]) &&
    !/^(text|inner|outer)/.test(name);
}

/**
 * Adds the attribute in its namespace, if it is absent and the parser would have given it one. By
 * itself `setAttribute` makes one with no namespace, but it keeps that of one which is there.
 */
export function addInNamespace(element: Element, name: string, value: unknown): void {
  const namespace = namespaceOf(name);
  if (!namespace || element.namespaceURI === "http://www.w3.org/1999/xhtml") return;
  if (!element.hasAttribute(name)) element.setAttributeNS(namespace, name, value as string);
}

/**
 * Gives a new element the state that it would have had, if it had been made with its attributes: which
 * options are selected, where a range stands, whether a video is muted.
 */
export function redoInitialState(element: Element): void {
  if (element.localName === "input") {
    if ((element as HTMLInputElement).type !== "range") return;
    // Changing the attribute and putting it back leaves alone a value that code has set.
    const text = element.getAttribute("value");
    element.toggleAttribute("value");
    if (text === null) element.removeAttribute("value");
    else element.setAttribute("value", text);
  } else if (/^(audio|video)$/.test(element.localName)) {
    if (element.hasAttribute("muted")) (element as HTMLMediaElement).muted = true;
  } else {
    const select = element.closest("select");
    const options = element.localName === "option" ? [element] : element.querySelectorAll("option");
    const isOffDefault = ([...options] as HTMLOptionElement[])
      .some((option) => option.selected !== option.hasAttribute("selected"));
    if (select && isOffDefault) reset(select);
  }
}

/**
 * Has a select choose its options again, which only a form's reset can do. Firefox ignores the `selected`
 * attribute of an option that its select has chosen or dropped, and assigning `selected` would make every
 * browser ignore it from then on.
 */
function reset(select: Element): void {
  const { parentNode, nextSibling } = select;
  const form = select.ownerDocument.createElement("form");
  form.append(select);
  form.reset();
  if (parentNode) parentNode.insertBefore(select, nextSibling);
  else select.remove();
}

/** The changes after which a select or a range may show another value than it was given. */
export const CONSTRAINT_CHANGES: MutationObserverInit = {
  attributeFilter: ["value", "min", "max", "step"],
  characterData: true,
  childList: true,
  subtree: true,
};

/** Takes the value that is bound, each time. With `isNew` the control is about to be given it. */
export type ValueKeeper = (value: unknown, isNew: boolean) => void;

/**
 * A select drops a value that it has no option for, and a range one that is past its limits. This
 * sets the property `name` again once those are rendered, and whenever they change. What the user
 * chooses lasts until the next value.
 */
export function valueKeeper(element: Element, name: string): ValueKeeper {
  const control = element as HTMLSelectElement & Record<string, unknown>;
  const observer = new MutationObserver(restore);
  let given: unknown;
  let chosen: unknown;
  function restore(): void {
    if (given == null || !/select|range/.test(control.type)) return;
    control[name] = chosen;
    if (control.selectedIndex < 0) control[name] = given;
    observer.observe(control, CONSTRAINT_CHANGES);
  }
  control.addEventListener("input", () => chosen = control[name]);
  return (value, isNew) => {
    // A script's choice fires no event, and the options are about to be rendered again.
    if (control.selectedIndex >= 0) chosen = control[name];
    if (!isNew) return;
    given = chosen = value;
    afterRender(restore);
  };
}
