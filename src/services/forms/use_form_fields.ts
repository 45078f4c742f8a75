import { checkOptions } from "../../core/injection/options.ts";
import type { ControlChange } from "./form.ts";
import type { Path } from "./paths.ts";
import { createForm, type FormState, stateOf } from "./use_form.ts";
import type { Schema } from "./validation.ts";

/**
 * A form as PlumeJS's tuple. `createChangeHandler(path)` makes a listener that reads a control,
 * or any `{ target: { value } }`, into a field.
 *
 * @example
 * ```ts
 * import { html, model, useFormFields } from "@mortise/core";
 *
 * const [fields, createChangeHandler, reset, form] = useFormFields({ name: "", age: 30 });
 * html`<form @submit=${form.submit(console.log)} @reset=${reset}>
 *   <input ${model(fields, "name")}>
 *   <input type="number" .value=${fields.age} @input=${createChangeHandler("age")}>
 * </form>`;
 * ```
 */
export function useFormFields<T extends object, Output = T>(
  initial: T,
  options: { schema?: Schema<Output> } = {},
): [
  fields: T,
  createChangeHandler: (path: Path<T>) => (change: ControlChange) => void,
  reset: (valuesOrEvent?: T | Event) => void,
  form: FormState<T, Output>,
] {
  checkOptions("useFormFields()", options, "schema");
  const form = createForm("useFormFields()", initial, options.schema);
  const state = stateOf<T, Output>(form);
  return [state.fields, (path) => form.handlerFor(path), state.reset, state];
}
