// The twin of `view/compiler/`, file for file. That makes closures, and this their source.
import { compileView } from "../../../../view/compiler/compile_view.ts";
import { Uses } from "../../../../view/compiler/scope.ts";
import { parseMarkup } from "../../../../view/syntax/markup_parser.ts";
import type { Source } from "../../../../view/syntax/source.ts";
import { arrow, quoted } from "./code.ts";
import { writeBody } from "./nodes.ts";
import { Scope } from "./scope.ts";
import { type Helper, HOST, OPTIONS, type Options, SELF, Unit } from "./unit.ts";

/**
 * The code that `compiledView` takes, on one line. It names nothing outside itself but `globalThis`
 * and what `helper` gives. A mistake in the view goes to the source's `fail`.
 */
export function writeView(
  source: Source,
  options: Options,
  helper: (name: Helper) => string,
): string {
  // That compiler knows every rule, so what follows can take the view for a sound one.
  const directives = Object.fromEntries(
    Object.keys(options.directives).map((key) => [key, Object]),
  );
  const uses = new Uses();
  compileView(source, { directives }, uses);

  const unit = new Unit(source, options, helper);
  const scope = new Scope(unit);
  const nodes = parseMarkup(source, directives);
  const render = unit.function([], () => writeBody(nodes, { scope, isSvg: false }));
  const checks = [...uses.implicit].map(([name, node]) =>
    `${unit.call("refuseMember", SELF, HOST, quoted(name), unit.failAt(node))};`
  );
  const members = `[${[...uses.members].map(quoted).join(", ")}]`;
  checks.push(`${unit.call("requireMembers", SELF, HOST, members, `${OPTIONS}.pipes`)};`);
  const start = arrow([SELF, HOST], [...unit.checks, ...checks, ...scope.statements], render);
  return arrow([OPTIONS], unit.constants, start);
}
