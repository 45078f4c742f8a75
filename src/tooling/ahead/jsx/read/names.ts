import type { Module } from "../../../compiler/module.ts";
import { bare, entryOf, type Node } from "../../../compiler/syntax.ts";
import { isMortise } from "../../../check/sources/resolve.ts";
import { methodsOf } from "./methods.ts";
import {
  type Definition,
  type Definitions,
  isFunction,
  variablesOf,
} from "../../../compiler/variables.ts";

/** What the names in a module stand for. */
export class Names {
  readonly renders: Map<Node, Definition>;
  #definitions: Definitions;
  #module: Module;

  constructor(module: Module) {
    const { byReference, renders } = methodsOf(module.program);
    this.#definitions = new Map([...variablesOf(module.program), ...byReference]);
    this.#module = module;
    this.renders = renders;
  }

  definitionOf(node: Node): Definition | undefined {
    return this.#definitions.get(bare(node));
  }

  /** The name under which Mortise exports what `node` refers to, if it does. */
  fromMortise(node: Node): string | undefined {
    const imported = this.definitionOf(node)?.imported;
    return imported && isMortise(imported.from) ? imported.name : undefined;
  }

  /** The function that `node` is or names, if it always is that one. */
  functionOf(node: Node): Node | undefined {
    return [bare(node), this.definitionOf(node)?.value].find(isFunction);
  }

  /** Whether a class is a component whose element is a custom one, and so may hold any HTML. */
  isAutonomous(Class: Node): boolean {
    return this.#module.components.some(({ class: own, options }) =>
      own === Class && !entryOf(options, "extends") &&
      bare(options).properties?.every(({ key, computed }: Node) => key && !computed)
    );
  }
}
