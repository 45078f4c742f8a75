import { untracked } from "@preact/signals-core";
import { checkOptions } from "../../core/injection/options.ts";
import { runningJob } from "../../core/reactivity/scheduler.ts";
import { assertPaths, type Check, Checks, checksIn } from "./checks.ts";
import { Form } from "./form.ts";
import { firstValues, followInitial, valuesIn } from "./initial.ts";
import type { CheckPath, Path, ValueAt } from "./paths.ts";
import type { Schema } from "./validation.ts";
import type { Container } from "./values.ts";

/** The options of {@linkcode useForm}. */
interface FormOptions<T, Output> {
  /** A Standard Schema, such as zod's or valibot's. */
  schema?: Schema<Output>;
  /** Slow checks by path, with `*` for each row of a list. One runs when its own field changes. */
  checks?: { readonly [P in CheckPath<T>]?: Check<ValueAt<T, P>> };
}

/** A form with the fields `T`. Whatever reads one of its getters follows it. */
export interface FormState<T, Output = T> {
  /** A deeply reactive copy of the initial values. */
  readonly fields: T;
  /** The message for each bad field, by dotted path. `""` is the whole form. */
  readonly errors: { readonly [P in Path<T> | ""]?: string };
  /** The fields that the user has left or changed, by dotted path. A submit touches them all. */
  readonly touched: { readonly [P in Path<T> | ""]?: boolean };
  /** Whether any field differs from its initial value. */
  readonly dirty: boolean;
  /** Whether there are no errors. It is `false` while the form is validating. */
  readonly valid: boolean;
  /** Whether a check or an async schema has yet to answer. */
  readonly validating: boolean;
  /** Whether a submit is under way. */
  readonly submitting: boolean;
  /**
   * Restores the fields and their controls, and clears `touched`. Values that it is given become the
   * initial ones. It works as a listener too.
   */
  reset(this: void, valuesOrEvent?: T | Event): void;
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
 * Holds a form, in a component or anywhere else. Bind a control with `model(form.fields, key)`. If
 * `initial` is a function, the fields follow it while the form is not dirty.
 *
 * @example
 * ```ts
 * import { html, model, useForm } from "@mortise/core";
 *
 * const form = useForm({ name: "" }, {
 *   checks: {
 *     async name(name, { signal }) {
 *       const response = await fetch(`/users/${encodeURIComponent(name)}`, { signal });
 *       if (response.status !== 404) return "That name is taken";
 *     },
 *   },
 * });
 * html`<form @submit=${form.submit(console.log)} @reset=${form.reset}>
 *   <input ${model(form.fields, "name")}> ${form.errors.name}
 * </form>`;
 * ```
 */
export function useForm<T extends object, Output = T>(
  initial: T | (() => T),
  options: FormOptions<T, Output> = {},
): FormState<T, Output> {
  checkOptions("useForm()", options, "schema, checks");
  const checks = checksIn(options.checks);
  const read = typeof initial === "function" && (() => valuesIn("useForm()", initial()));
  const form = createForm("useForm()", read ? firstValues(read) : initial, options.schema);
  untracked(() => {
    if (!read) assertPaths(checks, initial as Container);
    if (checks.length) form.checks = new Checks(form.tree, form.validation, checks, form.fail);
  });
  if (read) followInitial(form, read, (values) => assertPaths(checks, values));
  return stateOf(form);
}

/** A form with no checks and fixed initial values, which is all that `useFormFields` needs. */
export function createForm(what: string, initial: unknown, schema: Schema | undefined): Form {
  if (schema && typeof schema["~standard"]?.validate !== "function") {
    throw new TypeError(
      `${what}: \`schema\` is not a Standard Schema; use zod 3.24, valibot 1 or later ones`,
    );
  }
  return untracked(() => new Form(valuesIn(what, initial), schema));
}

/** The public face of a form. */
export function stateOf<T, Output>(form: Form): FormState<T, Output> {
  return {
    fields: form.tree.values as T,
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
      return !!form.validation.result?.isValid && !form.checks?.failedPaths.length &&
        !form.serverErrors.paths.value.length;
    },
    get validating() {
      return !form.validation.result || !!form.checks?.arePending.value;
    },
    get submitting() {
      return form.isSubmitting.value;
    },
    reset: (cause) => untracked(() => form.reset(cause)),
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
  };
}
