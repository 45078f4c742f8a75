// Tells form-associated custom elements of their form, and of being disabled or reset.
import { perObject, watchers } from "../base/patch.ts";
import { rootOf, treeOf } from "../base/walk.ts";
import { enqueueCallback } from "../custom/definitions.ts";
import { isCustomControl, isDisabled } from "../custom/disabled.ts";
import { formOf } from "./owner.ts";

const lastReported = perObject((_: Element) => ({ form: null as Element | null, disabled: false }));

function notify(node: Node): void {
  if (!(node instanceof Element) || !isCustomControl(node)) return;
  const reported = lastReported(node);
  const [form, disabled] = [formOf(node), isDisabled(node)];
  if (disabled !== reported.disabled) enqueueCallback(node, "formDisabledCallback", [disabled]);
  if (form !== reported.form) enqueueCallback(node, "formAssociatedCallback", [form]);
  Object.assign(reported, { form, disabled });
}

export function installFormCallbacks(): void {
  watchers.upgrade.push(notify);
  watchers.reset.push((control) => {
    if (isCustomControl(control)) enqueueCallback(control, "formResetCallback");
  });
  watchers.children.push(({ parent, added, removed }) => {
    const moved = [...removed, ...added].flatMap(treeOf);
    moved.forEach(notify);
    // A control anywhere in the tree may name that form.
    if (moved.some((node) => node instanceof HTMLFormElement)) {
      treeOf(rootOf(parent)).forEach(notify);
    }
  });
  watchers.attribute.push(({ element, name }) => {
    if (name === "disabled" || name === "form") treeOf(element).forEach(notify);
    if (name === "id" && element instanceof HTMLFormElement) {
      treeOf(rootOf(element)).forEach(notify);
    }
  });
}
