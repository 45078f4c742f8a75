import { nothing } from "lit-html";
import {
  type AttributePart,
  Directive,
  directive,
  type DirectiveResult,
} from "lit-html/directive.js";
import { getCommittedValue } from "lit-html/directive-helpers.js";
import { afterRender } from "../reactivity/scheduler.ts";

class ControlValue extends Directive {
  render(value: unknown): unknown {
    return value ?? nothing;
  }

  override update(part: AttributePart, [value]: unknown[]): unknown {
    const control = part.element as HTMLSelectElement;
    // Once there has been a value, lit-html would write `nothing` as the text "undefined".
    if (value == null) return getCommittedValue(part as never) === nothing ? nothing : "";
    // A select's options are rendered after its own bindings.
    if (control.localName === "select") afterRender(() => control.value = value as string);
    return value;
  }
}

/** The `value` property of an input, a select or a textarea. */
export const controlValue: (value: unknown) => DirectiveResult = /* @__PURE__ */ directive(
  ControlValue,
);
