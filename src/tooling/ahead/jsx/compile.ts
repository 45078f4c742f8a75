import type { Module } from "../../compiler/module.ts";
import { type Node, walk } from "../../compiler/syntax.ts";
import type { Variable } from "../../compiler/variables.ts";
import type { Edit } from "../../project/edits.ts";
import { planOf } from "./plan.ts";
import { Names } from "./read/names.ts";
import { isJsx } from "./read/tree.ts";
import { editsFor } from "./write/code.ts";
import { JsxWriter } from "./write/writer.ts";

/** The `render` of each component: its result goes to a place that nothing else writes to. */
function rendersIn({ components }: Module, names: Names): Variable[] {
  return components.flatMap(({ call, class: Class }) =>
    names.fromMortise(call.callee) && Class && names.renders.get(Class) || []
  );
}

/**
 * The edits that turn a module's JSX into `html` templates, wherever they behave the same. `main` is
 * its JSX's import source. `rootsIn` lets a test compile the JSX of functions that no component calls.
 */
export function compileJsx(
  module: Module,
  main: string,
  rootsIn: typeof rendersIn = rendersIn,
): Edit[] {
  const { source, program } = module;
  const names = new Names(module);
  const plan = planOf(program, names, rootsIn(module, names));
  const writer = new JsxWriter(source, main, plan, names);
  const edits: Edit[] = [];
  /** These stand directly in JSX that stays, where an expression needs braces. */
  const inJsx = new Set<Node>();
  walk(program, (node) => {
    if (!isJsx(node) || writer.inlined.has(node)) return;
    const tree = plan.get(node);
    const code = tree && writer.write(tree);
    if (code) edits.push(...editsFor(node, code, inJsx.has(node) ? "{}" : "()", source));
    else for (const child of node.children) inJsx.add(child);
  });
  const end = source.length;
  return edits.length ? [...edits, { start: end, end, text: writer.footer }] : [];
}
