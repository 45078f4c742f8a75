// linkedom has no `checked`, and so no checkboxes or radio groups.
import { patch, perObject, watchers } from "../base/patch.ts";
import { elementsIn } from "../base/linked_list.ts";
import { rootOf, treeOf } from "../base/walk.ts";
import { reflectFlag } from "../attributes/reflection.ts";
import { type Activation, activators, dispatch } from "../events/dispatch.ts";
import { isDisabled } from "../custom/disabled.ts";
import { formOf } from "./owner.ts";

/** An input follows its attribute until it is dirty: clicked, or set by script. */
const stateOf = perObject((_: Element) => ({
  checked: false,
  isDirty: false,
  indeterminate: false,
}));

function isRadio(node: Node): node is HTMLInputElement {
  return node instanceof HTMLInputElement && node.type === "radio";
}

/** The radio buttons that exclude each other, `radio` among them. */
export function groupOf(radio: HTMLInputElement): HTMLInputElement[] {
  const { name } = radio;
  if (!name || !radio.parentNode) return [radio];
  const form = formOf(radio);
  return elementsIn(rootOf(radio)).filter(isRadio)
    .filter((other) => other.name === name && formOf(other) === form);
}

function uncheckOthers(node: Node): void {
  if (!isRadio(node) || !stateOf(node).checked) return;
  for (const other of groupOf(node)) stateOf(other).checked = other === node;
}

function setChecked(input: Element, checked: boolean, isDirty: boolean): void {
  Object.assign(stateOf(input), { checked, isDirty });
  uncheckOthers(input);
}

/** Listeners of the click see the new state, and cancelling it brings back the old one. */
function activate(input: Element): Activation | undefined {
  if (!(input instanceof HTMLInputElement) || isDisabled(input)) return;
  if (input.type !== "checkbox" && input.type !== "radio") return;
  const before = { ...stateOf(input) };
  const checkedBefore = isRadio(input) && groupOf(input).find((other) => stateOf(other).checked);
  setChecked(input, input.type === "radio" || !before.checked, true);
  stateOf(input).indeterminate = false;
  return {
    finish() {
      if (!input.isConnected || stateOf(input).checked === before.checked) return;
      dispatch(input, new Event("input", { bubbles: true, composed: true }));
      dispatch(input, new Event("change", { bubbles: true }));
    },
    undo() {
      Object.assign(stateOf(input), before);
      if (checkedBefore) setChecked(checkedBefore, true, true);
    },
  };
}

/** Adds `checked`, radio groups, and what a click does to them. */
export function patchCheckables(): void {
  reflectFlag([HTMLInputElement], "defaultChecked", "checked");
  patch([HTMLInputElement], {
    get checked(): boolean {
      return stateOf(this).checked;
    },
    set checked(value: unknown) {
      setChecked(this, !!value, true);
    },
    get indeterminate(): boolean {
      return stateOf(this).indeterminate;
    },
    set indeterminate(value: unknown) {
      stateOf(this).indeterminate = !!value;
    },
  });

  activators.push(activate);
  watchers.reset.push((control) => {
    if (control instanceof HTMLInputElement) setChecked(control, control.defaultChecked, false);
  });
  watchers.attribute.push(({ element, name, value }) => {
    if (!(element instanceof HTMLInputElement)) return;
    if (name === "checked" && !stateOf(element).isDirty) setChecked(element, value !== null, false);
    if (name === "name" || name === "type" || name === "form") uncheckOthers(element);
  });
  watchers.children.push(({ parent, added }) => {
    // Not in a fragment, where rows of a template may share a name until theirs is bound.
    if (!parent.isConnected && !(parent instanceof Element && parent.closest("form"))) return;
    for (const node of added) treeOf(node).forEach(uncheckOthers);
  });
  watchers.clone.push((source, copy) => {
    if (source instanceof HTMLInputElement) Object.assign(stateOf(copy), stateOf(source));
  });
}
