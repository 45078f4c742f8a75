// What a view's generated code is made of. None of it has a line break, so that putting it into a
// script leaves that script's line numbers alone.
import type { ViewLocal } from "../../../../view/analysis/tree.ts";
import type * as helpers from "../../../../view/compiled.ts";
import type { ViewSource } from "../../../../view/syntax/source.ts";
import { quoted } from "../../generated.ts";

export type ViewHelper = keyof typeof helpers;

/** What a script's text says of a view's options. */
export interface KnownOptions {
  /** The key of each, by its name in camel case. */
  directives: Map<string, string>;
  /** Whether `pipes` may have this name. Only the page can tell for certain. */
  mayHavePipe(name: string): boolean;
}

/** The variables that all of a view's code can see. */
export const OPTIONS = "options";
export const SELF = "self";
export const HOST = "host";

/** Gives out the variables of one view's code, and gathers the statements that go before it. */
export class SourceWriter {
  /** These run once for the view. */
  readonly constants: string[] = [];
  /** These run once for each instance, in its first render. */
  readonly setup: string[] = [];
  readonly variables: Map<ViewLocal, string> = new Map();
  #constantsByCode = new Map<string, string>();
  #count = 0;
  /** Those of the function that is being written. */
  #temporaries: string[] = [];

  /** `helper` gives the name under which the script imports one. */
  constructor(
    readonly source: ViewSource,
    readonly options: KnownOptions,
    readonly helper: (name: ViewHelper) => string,
  ) {}

  /** A name that no other variable of the view has. */
  variable(hint: string): string {
    return `${hint.replace(/[^a-z]/gi, "")}_${++this.#count}`;
  }

  local(local: ViewLocal): string {
    if (!this.variables.has(local)) this.variables.set(local, this.variable(local.name));
    return this.variables.get(local)!;
  }

  call(name: ViewHelper, ...values: string[]): string {
    return `${this.helper(name)}(${values.join(", ")})`;
  }

  /** Adds a statement to `statements` that keeps the value of `code`, and gives its variable. */
  keep(statements: string[], hint: string, code: string): string {
    const name = this.variable(hint);
    statements.push(`const ${name} = ${code};`);
    return name;
  }

  /** A variable with the value of `code`, which is worked out once for the view. */
  constant(hint: string, code: string): string {
    const name = this.#constantsByCode.get(code) ?? this.keep(this.constants, hint, code);
    this.#constantsByCode.set(code, name);
    return name;
  }

  directive(name: string): string {
    return this.constant(
      name,
      memberOf(`${OPTIONS}.directives`, this.options.directives.get(name)!),
    );
  }

  /** The code for what throws in the page for a mistake at this offset. */
  failAt(at: number): string {
    return this.constant("failAt", this.call("failAt", list(this.source.lineAt(at).map(quoted))));
  }

  /** A variable for a value that an expression needs twice. */
  temporary(): string {
    const name = this.variable("held");
    this.#temporaries.push(name);
    return name;
  }

  /** A function whose result is the code that `write` gives. `write` may add statements before it. */
  function(parameters: string[], write: (statements: string[]) => string): string {
    const outer = this.#temporaries;
    const own: string[] = this.#temporaries = [];
    const statements: string[] = [];
    const result = write(statements);
    this.#temporaries = outer;
    if (own.length) statements.unshift(`let ${own.join(", ")};`);
    return arrow(parameters, statements, result);
  }

  /**
   * A function that a view may pass on. Its `length` is 0, as that of the closure would be, since code
   * that is given the function may go by that.
   */
  callback(parameters: ViewLocal[], write: () => string): string {
    return this.function(
      parameters.map((one, at) => this.local(one) + (at ? "" : " = void 0")),
      write,
    );
  }
}

export function list(items: string[]): string {
  return `[${items.join(", ")}]`;
}

/** A template literal with these texts, and the code of one value between each two. */
export function templateLiteral(texts: string[], values: string[]): string {
  const pieces = texts.map((text, at) => {
    // A build keeps a tagged template as it is written, and quotes are common in markup.
    const raw = text.split('"').map((part) => quoted(part).slice(1, -1)).join('"').replace(
      /`|\$(?=\{)/g,
      "\\$&",
    );
    return at ? `\${${values[at - 1]}}${raw}` : raw;
  });
  return `\`${pieces.join("")}\``;
}

export function memberOf(object: string, name: string): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? `${object}.${name}` : `${object}[${quoted(name)}]`;
}

export function arrow(parameters: string[], statements: string[], result: string): string {
  const body = statements.length ? `{ ${statements.join(" ")} return ${result}; }` : `(${result})`;
  return `((${parameters.join(", ")}) => ${body})`;
}
