// Finds the calls of `view` in a script, and reads their options. Wherever the script's text leaves
// a doubt, these give no result, which only means that the view is compiled in the page.
import { camelCase } from "../../../core/template/names.ts";
import { calleeOf } from "../../compiler/imports.ts";
import type { Module } from "../../compiler/module.ts";
import {
  bare,
  declaratorsOf,
  isMember,
  keyOf,
  nameOf,
  type Node,
  propertiesOf,
  walk,
} from "../../compiler/syntax.ts";
import { type Variable, type Variables, variablesOf } from "../../compiler/variables.ts";
import type { KnownOptions } from "./write/writer.ts";

export class ViewCalls {
  readonly calls: Node<"CallExpression">[] = [];
  #variables: Variables;
  #topValues: Set<Node | undefined>;
  /** The nodes that are the options of a view, or an entry of such options. */
  #inOptions = new Set<Node>();

  /** `from` is the specifier by which the module imports `view`. */
  constructor(readonly path: string, readonly module: Module, from: string) {
    const { program, imports } = module;
    this.#variables = variablesOf(program);
    this.#topValues = new Set(
      program.body.flatMap(declaratorsOf).flatMap(({ init }) => init ? bare(init) : []),
    );
    walk(program, (node) => {
      if (node.type !== "CallExpression" || calleeOf(node, imports) !== "view") return;
      const name = isMember(node.callee) ? node.callee.object : node.callee;
      if (imports.get(nameOf(name) ?? "")?.from === from && this.isImport(name)) {
        this.calls.push(node);
      }
    });
    for (const given of this.calls.flatMap((call) => call.arguments[1] ?? []).map(bare)) {
      this.#inOptions.add(given);
      for (const entry of propertiesOf(this.constantOf(given)?.value ?? given) ?? []) {
        if (entry.type === "ObjectProperty") this.#inOptions.add(bare(entry.value));
      }
    }
  }

  /** The `const` at the top of the module that `node` names. */
  constantOf(node: Node): Variable | undefined {
    const definition = this.#variables.get(node);
    return this.#topValues.has(definition?.value) ? definition : undefined;
  }

  /** Whether `node` names an import, and not something nearer of the same name. */
  isImport(node: Node): boolean {
    return !!this.#variables.get(node)?.imported;
  }

  /** Directives change what markup means, so there is no result unless their names are certain. */
  optionsOf(given: Node | undefined): KnownOptions | undefined {
    const options = this.#entriesOf(given);
    const directives = options && this.#entriesOf(options.get("directives"));
    if (!directives) return;
    const pipes = this.#entriesOf(options.get("pipes"));
    return {
      directives: new Map([...directives.keys()].map((key) => [camelCase(key), key])),
      mayHavePipe: (name) => pipes?.has(name) ?? true,
    };
  }

  /** The entries of an object literal, or of a `const` one that only views use, so none is added. */
  #entriesOf(given: Node | undefined): Map<string, Node> | undefined {
    const entries = new Map<string, Node>();
    if (!given) return entries;
    const constant = this.constantOf(bare(given));
    if (constant?.isExposed || constant?.references.some((one) => !this.#inOptions.has(one))) {
      return;
    }
    const properties = propertiesOf(constant?.value ?? given);
    for (const entry of properties ?? []) {
      const key = keyOf(entry);
      if (key === undefined || key === "__proto__") return;
      // A method or a getter stands for itself, and so for nothing that can be read.
      entries.set(key, entry.type === "ObjectProperty" ? entry.value : entry);
    }
    return properties && entries;
  }
}
