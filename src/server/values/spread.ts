import { nothing } from "lit-html";
import { valueOf } from "../../core/reactivity/live_field.ts";
import { unboundEntries } from "../../core/template/rules.ts";
import { sinkOf } from "../../core/template/sinks.ts";
import { attributeText } from "../../core/template/spread.ts";
import { propertyOf } from "../properties.ts";
import { Action, type Tag } from "./stand_in.ts";

export function spread([props]: unknown[]): Action {
  return new Action((tag, { place }) => {
    for (const [name, value] of unboundEntries(place, valueOf(props))) {
      put(tag, name, valueOf(value));
    }
  });
}

function put(tag: Tag, name: string, value: unknown): void {
  if (value === undefined || value === nothing) return;
  if (isProperty(tag, name)) tag.setProperty(name, value);
  else if (value !== null && typeof value !== "function") {
    tag.guard(() => tag.setAttribute(name, attributeText(tag.element.localName, name, value)));
  }
}

function isProperty({ element, component }: Tag, name: string): boolean {
  if (component?.props.declared.has(name)) return true;
  if (/-|^(class|style)$/.test(name)) return false;
  const { localName } = element;
  return localName.includes("-") || element.hasAttribute("is") ||
    sinkOf(localName, name) === "markup" ||
    !!propertyOf(element, name);
}
