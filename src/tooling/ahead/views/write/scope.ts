import type { Unit } from "./unit.ts";

export interface Local {
  /** Reads it. */
  code: string;
  /** For a `#name`: the variable of its cell. */
  cell?: string;
  isFragment?: boolean;
  isUsed?: boolean;
}

/** A set of locals. It becomes a function, whose variables are what the run-time path's frame has. */
export class Scope {
  readonly locals: Map<string, Local> = new Map();
  /** These run each time that the scope is entered. */
  readonly statements: string[] = [];

  constructor(readonly unit: Unit, readonly parent?: Scope) {}

  child(): Scope {
    return new Scope(this.unit, this);
  }

  /** Adds a local, and gives its variable. */
  declare(name: string): string {
    const code = this.unit.variable(name);
    this.locals.set(name, { code });
    return code;
  }

  find(name: string): Local | undefined {
    const own = this.locals.get(name);
    return own ? Object.assign(own, { isUsed: true }) : this.parent?.find(name);
  }

  /** Gives `variable` a value that lasts until the scope is entered again. */
  keep(variable: string, code: string): string {
    this.statements.push(`const ${variable} = ${code};`);
    return variable;
  }

  /** The function that enters this scope, and gives what `write` has the code for. */
  function(parameters: string[], write: () => string): string {
    return this.unit.function(parameters, write, this.statements);
  }
}
