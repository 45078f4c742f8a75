import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import { byPath, type Place } from "./field.ts";
import type { FieldTree } from "./field_tree.ts";
import { copy } from "./values.ts";

/** What Mortise uses of a [Standard Schema](https://standardschema.dev), such as zod's or valibot's. */
export interface Schema<Output = unknown> {
  /** The standard's one member. */
  readonly "~standard": {
    readonly validate: (value: unknown) => Result | PromiseLike<Result>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

interface Result {
  readonly value?: unknown;
  readonly issues?:
    | readonly {
      readonly message: string;
      readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
    }[]
    | undefined;
}

/** What the schema said of one state of the fields. */
export interface Verdict {
  isValid: boolean;
  /** The first message for each path. */
  errors: Record<string, string>;
  /** The schema's output. */
  value?: unknown;
}

/** One validation. Each has a verdict of its own, so a slow one cannot overwrite a newer one. */
interface Run {
  verdict: ReadonlySignal<Verdict | undefined>;
  done?: Promise<unknown>;
}

function verdictOf({ value, issues }: Result): Verdict {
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
  #run: ReadonlySignal<Run>;
  #tree: FieldTree;
  /** The errors of the last verdict that was shown. */
  #last: [Place, string][] = [];
  #resets = signal(0);

  /** The last errors stay with their fields while a verdict is awaited, so that they do not flicker. */
  readonly errors: ReadonlySignal<Record<string, string>> = computed(() => {
    const { verdict } = this;
    void this.#resets.value;
    if (!verdict) return this.#tree.update(), byPath(this.#last);
    this.#last = Object.entries(verdict.errors).map((
      [path, text],
    ) => [this.#tree.find(path), text]);
    return verdict.errors;
  });

  /** `fail` hears of a schema that throws. */
  constructor(tree: FieldTree, schema: Schema | undefined, fail: (error: unknown) => void) {
    this.#tree = tree;
    this.#run = computed(() => {
      const verdict = signal<Verdict | undefined>(undefined);
      const accept = (result: Result): void => void (verdict.value = verdictOf(result));
      const reject = (error: unknown): void => {
        accept({ issues: [] });
        fail(error);
      };
      const value = copy(tree.values);
      try {
        const result = schema ? schema["~standard"].validate(value) : { value };
        if ("then" in result) {
          return { verdict, done: Promise.resolve(result).then(accept, reject) };
        }
        accept(result);
      } catch (error) {
        // An `onError` may write to signals, which is no work for a computed.
        return { verdict, done: Promise.resolve(error).then(reject) };
      }
      return { verdict };
    });
  }

  /** It is `undefined` while an async schema is at work. */
  get verdict(): Verdict | undefined {
    return this.#run.value.verdict.value;
  }

  /** Resolves when the present run has ended, or when there is a newer one to wait for. */
  async progress(): Promise<void> {
    const run = this.#run.peek();
    let stop!: () => void;
    await new Promise((resolve) => {
      stop = this.#run.subscribe((newest) => newest !== run && resolve(0));
      run.done!.then(resolve);
    });
    stop();
  }

  forget(): void {
    this.#last = [];
    this.#resets.value = this.#resets.peek() + 1;
  }
}
