// What a name in a script stands for, where that is certain. A doubt costs only the run-time path.
import type { Module } from "../../compiler/module.ts";
import { bare, type Node } from "../../compiler/syntax.ts";
import { type Definition, type Definitions, variablesOf } from "../../compiler/variables.ts";

export class Constants {
  #variables: Definitions;
  #topValues: Set<Node | undefined>;

  constructor({ program }: Module) {
    this.#variables = variablesOf(program);
    this.#topValues = new Set(
      program.body.flatMap((statement: Node) =>
        (statement.declaration ?? statement).declarations ?? []
      )
        .flatMap(({ init }: Node) => init ? bare(init) : []),
    );
  }

  /** The `const` at the top of the module that `node` names. */
  of(node: Node): Definition | undefined {
    const definition = this.#variables.get(node);
    return this.#topValues.has(definition?.value) ? definition : undefined;
  }

  /** Whether `node` names an import, and not something nearer of the same name. */
  isImport(node: Node): boolean {
    return !!this.#variables.get(node)?.imported;
  }
}
