// Tells form-associated custom elements of their form, and of being disabled or reset.
import { watchers } from "../base/changes.ts";
import { elementsIn } from "../base/links.ts";
import { perObject } from "../base/mend.ts";
import { rootOf } from "../base/walk.ts";
import { upgradeWatchers } from "../custom/construct.ts";
import { enqueueCallback } from "../custom/definitions.ts";
import { isCustomControl, isDisabled } from "../custom/disabled.ts";
import { formOf, resetters } from "./owner.ts";

const toldTo = perObject((_: Element) => ({ form: null as Element | null, disabled: false }));

function tell(node: Node): void {
  if (!(node instanceof Element) || !isCustomControl(node)) return;
  const told = toldTo(node);
  const [form, disabled] = [formOf(node), isDisabled(node)];
  if (disabled !== told.disabled) enqueueCallback(node, "formDisabledCallback", [disabled]);
  if (form !== told.form) enqueueCallback(node, "formAssociatedCallback", [form]);
  Object.assign(told, { form, disabled });
}

function treeOf(root: Node): Node[] {
  return [root, ...elementsIn(root)];
}

/** Installs the `form…Callback`s. */
export function installFormCallbacks(): void {
  upgradeWatchers.push(tell);
  resetters.push((control) => {
    if (isCustomControl(control)) enqueueCallback(control, "formResetCallback");
  });
  watchers.children.push(({ parent, added, removed }) => {
    const moved = [...removed, ...added].flatMap(treeOf);
    moved.forEach(tell);
    // A control anywhere in the tree may name that form.
    if (moved.some((node) => node instanceof HTMLFormElement)) treeOf(rootOf(parent)).forEach(tell);
  });
  watchers.attribute.push(({ element, name }) => {
    if (name === "disabled" || name === "form") treeOf(element).forEach(tell);
    if (name === "id" && element instanceof HTMLFormElement) treeOf(rootOf(element)).forEach(tell);
  });
}
