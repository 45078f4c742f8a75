import type { Module } from "../../compiler/module.ts";
import type { Node } from "../../compiler/syntax.ts";
import type { Edit } from "../../project/edits.ts";
import type { Bundler } from "../pass.ts";
import type { ViewCalls } from "./calls.ts";
import { markupOf } from "./markup.ts";
import { optionsReader } from "./options.ts";
import { ReportedSource } from "./reported_source.ts";
import type { Helper } from "./write/unit.ts";
import { writeView } from "./write/view.ts";

/** The edits for those of the calls that can be compiled, and the names that they have to import. */
export async function compileCalls(
  { calls, constants }: ViewCalls,
  path: string,
  module: Module,
  bundler: Bundler,
): Promise<{ edits: Edit[]; names: string[] }> {
  let prefix = "view$";
  while (module.source.includes(prefix)) prefix += "$";
  const helpers = new Set<Helper>();
  function helper(name: Helper): string {
    helpers.add(name);
    return prefix + name;
  }

  const optionsOf = optionsReader(calls, constants);
  const edits: Edit[] = [];
  for (const { callee, arguments: [given, second] } of calls) {
    const options = given && optionsOf(second);
    const markup = options && await markupOf(given, path, module, constants, bundler);
    if (!markup) continue;
    const source = new ReportedSource(markup, bundler);
    try {
      const code = writeView(source, options, helper);
      edits.push(replace(given, code, module), replace(callee, helper("compiledView"), module));
    } catch (error) {
      if (error !== source) throw error;
    }
  }
  return { edits, names: [...helpers].map((name) => `${name} as ${prefix}${name}`) };
}

/** Keeps the number of lines. */
function replace({ start, end }: Node, code: string, { source }: Module): Edit {
  return { start, end, text: code + source.slice(start, end).replace(/[^\r\n]/g, "") };
}
