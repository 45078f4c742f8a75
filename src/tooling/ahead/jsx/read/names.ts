import { isMortise } from "../../../compiler/imports.ts";
import type { Module } from "../../../compiler/module.ts";
import {
  bare,
  entryOf,
  isFunction,
  keyOf,
  type Node,
  propertiesOf,
} from "../../../compiler/syntax.ts";
import { type Variable, type Variables, variablesOf } from "../../../compiler/variables.ts";
import { methodsOf } from "./methods.ts";

/** What the variables and the `this.name`s in a module stand for. */
export class Names {
  /** Each class's `render`. */
  readonly renders: Map<Node, Variable>;
  #variables: Variables;
  #module: Module;

  constructor(module: Module) {
    const { byReference, renders } = methodsOf(module.program);
    this.#variables = new Map([...variablesOf(module.program), ...byReference]);
    this.#module = module;
    this.renders = renders;
  }

  variableOf(node: Node): Variable | undefined {
    return this.#variables.get(bare(node));
  }

  /** The name under which Mortise exports what `node` refers to, if it does. */
  fromMortise(node: Node): string | undefined {
    const imported = this.variableOf(node)?.imported;
    return imported && isMortise(imported.from) ? imported.name : undefined;
  }

  /** The function that `node` is or names, if it always is that one. */
  functionOf(node: Node): Node | undefined {
    return [bare(node), this.variableOf(node)?.value].find(isFunction);
  }

  /** Whether a class is a component whose element is a custom one, and so may hold any HTML. */
  isAutonomous(Class: Node): boolean {
    return this.#module.components.some(({ class: own, options }) =>
      own === Class && !entryOf(options, "extends") &&
      propertiesOf(options)?.every(keyOf)
    );
  }
}
