// Reads one of a user's scripts for all the tools: its syntax tree, its imports and its components.
// It looks only at that file's text, and follows no import.
import { type Component, componentsOf } from "./components.ts";
import { type Imports, importsOf } from "./imports.ts";
import { parse, type Syntax } from "./parse.ts";

/** What a script says. */
export interface Module extends Syntax {
  imports: Imports;
  components: Component[];
}

/** Gives nothing for a script that does not parse. `path` tells its language. */
export function readModule(path: string, source: string): Module | undefined {
  const syntax = parse(path, source);
  return syntax && moduleOf(syntax);
}

export function moduleOf(syntax: Syntax): Module {
  const imports = importsOf(syntax);
  const components = mayHaveComponents(syntax.source) ? componentsOf(syntax, imports) : [];
  return { ...syntax, imports, components };
}

/** A cheap test that saves parsing most files: a module that declares a component has this word. */
export function mayHaveComponents(source: string): boolean {
  return source.includes("Component");
}
