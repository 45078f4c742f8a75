import type * as helpers from "../../../../view/compiled.ts";
import type { Source } from "../../../../view/syntax/source.ts";
import { arrow, quoted } from "./code.ts";

export type Helper = keyof typeof helpers;

/** What the source says of a view's options. */
export interface Options {
  /** The key of each, by its name in camel case. */
  directives: Record<string, string>;
  /** Whether `pipes` may have this name. Only the page can tell for certain. */
  mayHavePipe(name: string): boolean;
}

/** The variables that all of a view's code can see. */
export const OPTIONS = "options";
export const SELF = "self";
export const HOST = "host";

/** What all the scopes of one view share. */
export class Unit {
  /** The statements that run once for the view. */
  readonly constants: string[] = [];
  /** Those that run for each instance, before its first render. */
  readonly checks: string[] = [];
  #constantsByCode = new Map<string, string>();
  #count = 0;
  /** Those of the function that is being written. */
  #temporaries: string[] = [];

  /** `helper` gives the name under which the script imports one. */
  constructor(
    readonly source: Source,
    readonly options: Options,
    readonly helper: (name: Helper) => string,
  ) {}

  /** A name that no other variable of the view has. */
  variable(hint: string): string {
    return `${hint.replace(/[^a-z]/gi, "")}_${++this.#count}`;
  }

  call(name: Helper, ...values: string[]): string {
    return `${this.helper(name)}(${values.join(", ")})`;
  }

  /** A variable with the value of `code`, which is worked out once for the view. */
  constant(hint: string, code: string): string {
    const name = this.#constantsByCode.get(code) ?? this.unshared(hint, code);
    this.#constantsByCode.set(code, name);
    return name;
  }

  /** Like {@linkcode constant}, but the same code gives another value each time. */
  unshared(hint: string, code: string): string {
    const name = this.variable(hint);
    this.constants.push(`const ${name} = ${code};`);
    return name;
  }

  /** The code for what throws in the page for a mistake at this place. */
  failAt({ at = 0 }: { at?: number }): string {
    const spot = this.source.spotOf(at).map(quoted);
    return this.constant("failAt", this.call("failAt", `[${spot.join(", ")}]`));
  }

  /** A variable for a value that an expression needs twice. */
  temporary(): string {
    const name = this.variable("held");
    this.#temporaries.push(name);
    return name;
  }

  /** A function whose result is the code that `write` gives. `write` may add to `statements`. */
  function(parameters: string[], write: () => string, statements: string[] = []): string {
    const outer = this.#temporaries;
    const own: string[] = this.#temporaries = [];
    const result = write();
    this.#temporaries = outer;
    const declared = own.length ? [`let ${own.join(", ")};`] : [];
    return arrow(parameters, [...declared, ...statements], result);
  }
}
