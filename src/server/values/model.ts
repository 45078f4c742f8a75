import { valueOf } from "../../core/reactivity/live_field.ts";
import { CHECKABLE_TAG, type Control, writeControl } from "../../core/template/controls.ts";
import { Action, type Tag } from "./stand_in.ts";

export function model([holder, key = "value"]: unknown[]): Action {
  const value = valueOf(Reflect.get(holder as object, key as string));
  // Last, because it depends on the control's type and value.
  return new Action((tag) => {
    const { element } = tag;
    if (element.localName === "select") element.chosen = value;
    else if (element.localName.includes("-")) writeCustom(tag, value);
    else writeControl(element as Control, value, value);
  }, true);
}

/** A component has not started yet, so a plain object shows which prop a browser would write. */
function writeCustom(tag: Tag, value: unknown): void {
  const props = tag.component?.props;
  const flag = ["checked", "selected"].find((name) => props?.declared.has(name));
  const { localName } = tag.element;
  const isCheckable = typeof value === "boolean" || CHECKABLE_TAG.test(localName);
  if (!flag || !isCheckable) return tag.setProperty("value", value);
  const offered = props!.get("value");
  const control: Control = { localName, value: offered, [flag]: false };
  writeControl(control, value, value);
  if (control.value !== offered) tag.setProperty("value", value);
  else tag.setProperty(flag, Reflect.get(control, flag));
}
