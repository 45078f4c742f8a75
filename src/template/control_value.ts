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
  /** Whether a select has had an option for its value. */
  #isShown = false;

  render(value: unknown): unknown {
    return value ?? nothing;
  }

  override update(part: AttributePart, [value]: unknown[]): unknown {
    const control = part.element as HTMLSelectElement;
    const committed = getCommittedValue(part as never);
    // Once there has been a value, lit-html would write `nothing` as the text "undefined".
    if (value == null) return committed === nothing ? nothing : "";
    if (control.localName === "select") {
      // Its options are rendered after its own bindings. The user's choice lasts as long as the value.
      const chosen = this.#isShown && value === committed ? control.value : String(value);
      afterRender(() => {
        if (control.value !== chosen) control.value = chosen;
        this.#isShown = control.value === chosen;
        if (!this.#isShown) control.value = value as string;
      });
    }
    return value;
  }
}

/** The `value` property of an input, a select or a textarea. */
export const controlValue: (value: unknown) => DirectiveResult = /* @__PURE__ */ directive(
  ControlValue,
);
