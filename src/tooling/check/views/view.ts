// Checks a component's view, by code at the end of the script that makes the view.
import { camelCase } from "../../../core/template/names.ts";
import { compileView } from "../../../view/compiler/compile_view.ts";
import { Uses } from "../../../view/compiler/scope.ts";
import type { ViewOptions } from "../../../view/options.ts";
import { hiddenMember } from "../../../view/runtime/names.ts";
import { parseMarkup } from "../../../view/syntax/markup_parser.ts";
import { Source } from "../../../view/syntax/source.ts";
import { entryOf, keyOf, type Node } from "../../compiler/syntax.ts";
import { NAME } from "../../project/own_package.ts";
import { type Code, memberOf, quoted, silent, standsFor } from "../code/code.ts";
import { HIDDEN } from "../code/explain.ts";
import { ANY, M } from "../code/prelude.ts";
import type { Declared } from "../elements/definitions.ts";
import type { Site } from "../elements/site.ts";
import { type Parser, readMarkup } from "../markup/markup.ts";
import { repairsIn } from "../markup/repairs.ts";
import { CODES, type Report } from "../report.ts";
import type { Excerpt } from "../sources/excerpt.ts";
import { originOf, type Written } from "../sources/origins.ts";
import type { FoundView } from "./find.ts";
import { markupOnly } from "./markup_only.ts";
import { Names, SHARED } from "./names.ts";
import { NodeWriter } from "./nodes.ts";
import type { View } from "./tag.ts";

const OPTIONS = "__0_options";

/**
 * Faults of the generated code's style, which a view cannot help: unused names and expressions,
 * parameters with no type, and code that a narrowed type makes unreachable.
 */
const OF_STYLE = [6133, 6198, 6199, 2695, 7006, 7027, 7030, 4111, ...HIDDEN];

/** A view's source whose mistake becomes a report. It then throws itself. */
class CheckedSource extends Source {
  #excerpt: Excerpt;
  #reports: Report[];

  constructor({ excerpt, isLowerCased }: FoundView, reports: Report[]) {
    super(excerpt.text, "", isLowerCased);
    this.#excerpt = excerpt;
    this.#reports = reports;
  }

  override fail(at: number, message: string): never {
    this.#reports.push({ spot: this.#excerpt.spotOf(at), code: CODES.view, message });
    throw this;
  }
}

/** Gives the statements that check the view's expressions. */
export function checkView(found: FoundView, owner: Declared, site: Site, parser: Parser): Code {
  const { call, excerpt } = found;
  const source = new CheckedSource(found, site.reports);
  const uses = new Uses();
  const { directives, view } = readDirectives(call, source);
  try {
    // The compiler knows every rule of a view that needs no types.
    compileView(source, { directives: directives as ViewOptions["directives"] }, uses);
  } catch (error) {
    if (error !== source) throw error;
    return "";
  }
  const markup = readMarkup(markupOnly(source, excerpt), "html", parser);
  const ignored = new Set([...markup.ignored].map((at) => markup.excerpt.spotOf(at).at));
  site.reports.push(...repairsIn(markup));

  const instance = site.instanceOf(owner.facts);
  const tag = owner.tag ?? owner.Class?.node.id?.name ?? "component";
  const names = new Names(tag, { ...owner.facts, instance });
  for (const [name, { at = 0 }] of uses.implicit) {
    if (!names.isDeclared(name)) continue;
    const message = hiddenMember(tag, name);
    site.reports.push({ spot: excerpt.spotOf(at), code: CODES.view, message });
  }
  const scope = { names, instance, locals: new Map(), spotOf: (at: number) => excerpt.spotOf(at) };
  const isIgnored = (at: number): boolean => ignored.has(excerpt.spotOf(at).at);
  const body = new NodeWriter({ ...view, isIgnored }, site)
    .body(parseMarkup(source, directives), { scope, space: "html" });
  const shared = `const ${OPTIONS} = ${optionsText(call, owner)};
const ${SHARED} = ${M}.shared(${pipesFor(call, site)}, ${OPTIONS});\n`;
  return standsFor(
    excerpt.spotOf(0),
    ["() => {\n", silent(shared), names.preamble(), body, "}"],
    (fault) => OF_STYLE.includes(fault.code) ? undefined : fault,
  );
}

/** A second copy of the options has their type, unless they name what only a function sees. */
function optionsText({ script, node }: Written, { component, script: owner }: Declared): string {
  const options: Node | undefined = node.arguments[1];
  if (!options) return "{}";
  const isLocal = script === owner && !component.isTopLevel && node.start > component.call.start;
  return isLocal ? ANY : `(${script.text.slice(options.start, options.end)})`;
}

/** Declares the built-in pipes of the copy of Mortise that the view comes from. */
function pipesFor({ script, node }: Written, site: Site): string {
  const { specifier = "" } = originOf(script, node.callee);
  const main = /^[^.].*(?=\/view$)/.exec(specifier)?.[0] ?? NAME;
  return site.valueOfType(`(typeof import(${quoted(main)}))["pipes"]`);
}

/** The names of the view's directives, as its parser wants them, and the code for each. */
function readDirectives(
  { script, node }: Written,
  source: Source,
): { directives: object; view: Omit<View, "isIgnored"> } {
  const [, given] = node.arguments as Node[];
  const options = originOf(script, given);
  const entry = entryOf(options.node, "directives");
  const table = originOf(options.script ?? script, entry).node;
  const keysOf = (object: Node | undefined): (string | undefined)[] =>
    object?.properties?.map(keyOf) ?? [undefined];
  const keys = entry ? keysOf(table) : [];
  const hasUnknownDirectives = [...keys, ...given ? keysOf(options.node) : []].includes(undefined);
  const byName = new Map(keys.flatMap((key) => key ? [[camelCase(key), key]] : []));
  // Of those that cannot be seen, any that the view uses as a structure is taken to be there.
  const structures = hasUnknownDirectives ? source.text.match(/(?<=\s\*)[\w-]+/g) ?? [] : [];
  const names = [...byName.keys(), ...structures.filter((name) => name !== "forOf").map(camelCase)];
  return {
    directives: Object.fromEntries(names.map((name) => [name, Object])),
    view: {
      source,
      hasUnknownDirectives,
      directive: (name) =>
        byName.has(name) ? memberOf(`${OPTIONS}.directives`, byName.get(name)!) : undefined,
    },
  };
}
