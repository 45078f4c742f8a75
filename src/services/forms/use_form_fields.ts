import { untracked } from "@preact/signals-core";
import { checkOptions } from "../../core/injection/options.ts";
import { runningJob } from "../../core/reactivity/scheduler.ts";
import { type ControlChange, Form } from "./form.ts";
import type { Schema } from "./validation.ts";
import { isRecord } from "./values.ts";

type Leaf = Date | Blob | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

/** The dotted paths of `T`'s fields. Below six levels any text is one, so that a recursive type ends. */
type Path<T, Depth extends 0[] = []> = Depth["length"] extends 6 ? string
  : T extends Leaf ? never
  : T extends readonly (infer Item)[] ? `${number}` | `${number}.${Path<Item, [...Depth, 0]>}`
  : T extends object
    ? { [K in keyof T & string]: K | `${K}.${Path<T[K], [...Depth, 0]>}` }[keyof T & string]
  : never;

/** The state of a form with the fields `T`. Whatever reads one of its getters follows it. */
export interface FormState<T, Output = T> {
  /** The schema's or `setErrors`' message for each bad field, by dotted path. `""` is the whole form. */
  readonly errors: { readonly [P in Path<T> | ""]?: string };
  /** The fields that the user has left or changed, by dotted path. A submit touches them all. */
  readonly touched: { readonly [P in Path<T> | ""]?: boolean };
  /** Whether any field differs from its initial value. */
  readonly dirty: boolean;
  /** Whether there are no errors. It is `false` while an async schema is still running. */
  readonly valid: boolean;
  /** Whether a submit is under way. */
  readonly submitting: boolean;
  /**
   * Makes a listener for `submit`. It calls `handler` with the schema's output if the fields are
   * valid, and otherwise focuses the first bad one. Its promise tells whether `handler` succeeded.
   */
  submit(handler: (values: Output) => unknown): (event?: Event) => Promise<boolean>;
  /**
   * Shows server-side validation errors in `errors`, in place of earlier ones, and focuses the first.
   * Each goes when its field changes, and all go when the form is sent again or reset.
   */
  setErrors(errors: { readonly [P in Path<T> | ""]?: string | null | undefined }): void;
}

/**
 * Holds the fields of a form, in a component or anywhere else. Bind a control with
 * `model(fields, key)`, or listen to it with `createChangeHandler(path)`.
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
  if (!isRecord(initial)) {
    throw new TypeError('useFormFields() needs a plain object of values, such as { name: "" }');
  }
  checkOptions("useFormFields()", options, "schema");
  const { schema } = options;
  if (schema && typeof schema["~standard"]?.validate !== "function") {
    throw new TypeError(
      "useFormFields(): `schema` is not a Standard Schema; use zod 3.24, valibot 1 or later ones",
    );
  }
  const form = untracked(() => new Form(initial, schema));
  return [
    form.tree.values as T,
    (path) => form.handlerFor(path),
    (cause) => form.reset(cause),
    {
      get errors() {
        return form.errors.value as never;
      },
      get touched() {
        return form.touched.value as never;
      },
      get dirty() {
        return form.isDirty.value;
      },
      get valid() {
        return !!form.validation.result?.isValid && !form.serverErrors.paths.value.length;
      },
      get submitting() {
        return form.isSubmitting.value;
      },
      setErrors: (errors) => untracked(() => form.setErrors(errors)),
      submit(handler) {
        if (typeof handler !== "function") {
          throw new TypeError("form.submit() makes a listener; write @submit=${form.submit(save)}");
        }
        const caller = runningJob;
        // A template calls its listeners with the component as `this`, which a method needs.
        return function (this: unknown, event) {
          const call = (values: unknown): unknown => handler.call(this, values as Output);
          return untracked(() => form.submit(call, event, caller));
        };
      },
    },
  ];
}
