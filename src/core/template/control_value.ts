import { nothing } from "lit-html";
import {
  type AttributePart,
  Directive,
  directive,
  type DirectiveResult,
} from "lit-html/directive.js";
import { getCommittedValue } from "lit-html/directive-helpers.js";

class ControlValue extends Directive {
  render(value: unknown): unknown {
    return value ?? nothing;
  }

  override update(part: AttributePart, [value]: unknown[]): unknown {
    return value ?? (getCommittedValue(part as never) === nothing ? nothing : "");
  }
}

/** The `value` property of a control, which keeps its default until it is first given a value. */
export const controlValue: (value: unknown) => DirectiveResult = /* @__PURE__ */ directive(
  ControlValue,
);
