import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import { byPath, type FieldRef } from "./field.ts";
import type { FieldTree } from "./field_tree.ts";
import { copy } from "./values.ts";

/** What Mortise uses of a [Standard Schema](https://standardschema.dev), such as zod's or valibot's. */
export interface Schema<Output = unknown> {
  /** The standard's one member. */
  readonly "~standard": {
    readonly validate: (value: unknown) => SchemaResult | PromiseLike<SchemaResult>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

interface SchemaResult {
  readonly value?: unknown;
  readonly issues?:
    | readonly {
      readonly message: string;
      readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
    }[]
    | undefined;
}

/** What the schema said of one state of the fields. */
interface ValidationResult {
  isValid: boolean;
  /** The first message for each path. */
  errors: Record<string, string>;
  /** The schema's output. */
  value?: unknown;
}

/** One validation. Each has its own result, so a slow one cannot overwrite a newer one. */
interface ValidationRun {
  result: ReadonlySignal<ValidationResult | undefined>;
  done?: Promise<unknown>;
}

function toValidationResult({ value, issues }: SchemaResult): ValidationResult {
  // No prototype, as a field may be called `constructor`.
  const errors = Object.create(null);
  for (const { message, path = [] } of issues ?? []) {
    const keys = Array.from(path, (step) => String(typeof step === "object" ? step.key : step));
    errors[keys.join(".")] ??= message;
  }
  return { isValid: !issues, errors, value };
}

/** Validates when someone asks, once for each state of the values. */
export class Validation {
  #run: ReadonlySignal<ValidationRun>;
  #tree: FieldTree;
  /** The errors of the last result that was shown. */
  #last: [FieldRef, string][] = [];
  #resets = signal(0);

  /** While an async schema runs, the last errors stay with their fields, to avoid a flicker. */
  readonly errors: ReadonlySignal<Record<string, string>> = computed(() => {
    const { result } = this;
    void this.#resets.value;
    if (!result) return this.#tree.update(), byPath(this.#last);
    const { errors } = result;
    this.#last = Object.keys(errors).map((path) => [this.#tree.find(path), errors[path]]);
    return errors;
  });

  /** `fail` is called with what the schema throws. */
  constructor(tree: FieldTree, schema: Schema | undefined, fail: (error: unknown) => void) {
    this.#tree = tree;
    this.#run = computed(() => {
      const result = signal<ValidationResult | undefined>(undefined);
      const accept = (answer: SchemaResult): void =>
        void (result.value = toValidationResult(answer));
      const reject = (error: unknown): void => {
        accept({ issues: [] });
        fail(error);
      };
      const value = copy(tree.values);
      try {
        const answer = schema ? schema["~standard"].validate(value) : { value };
        if ("then" in answer) {
          return { result, done: Promise.resolve(answer).then(accept, reject) };
        }
        accept(answer);
      } catch (error) {
        // In a microtask, since an `onError` may write to signals, which a computed should not.
        return { result, done: Promise.resolve(error).then(reject) };
      }
      return { result };
    });
  }

  /** It is `undefined` while an async schema is at work. */
  get result(): ValidationResult | undefined {
    return this.#run.value.result.value;
  }

  /** Resolves when the present run has ended, or when there is a newer one to wait for. */
  async runEnded(): Promise<void> {
    const run = this.#run.peek();
    let stop!: () => void;
    await new Promise((resolve) => {
      stop = this.#run.subscribe((newest) => newest !== run && resolve(0));
      run.done!.then(resolve);
    });
    stop();
  }

  reset(): void {
    this.#last = [];
    this.#resets.value = this.#resets.peek() + 1;
  }
}
