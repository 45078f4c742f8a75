// Checks a component's view, by code at the end of the script that makes the view.
import { VOID } from "../../../core/template/html_elements.ts";
import { camelCase } from "../../../core/template/names.ts";
import { analyseView } from "../../../view/analysis/analyse.ts";
import { hiddenMember } from "../../../view/runtime/names.ts";
import { RAW_TEXT } from "../../../view/syntax/html_rules.ts";
import { findCloser } from "../../../view/syntax/interpolation.ts";
import { type InvalidExpression, matchAt, ViewSource } from "../../../view/syntax/source.ts";
import { readStartTag } from "../../../view/syntax/start_tag.ts";
import { entryOf, keyOf, type MaybeNode, propertiesOf } from "../../compiler/syntax.ts";
import { NAME } from "../../project/own_package.ts";
import { type Code, memberOf, quoted, silent, standsFor } from "../code/code.ts";
import { HIDDEN } from "../code/explain.ts";
import { ANY, M } from "../code/prelude.ts";
import type { Declared } from "../elements/definitions.ts";
import type { Site } from "../elements/element.ts";
import { type Parser, readMarkup } from "../markup/markup.ts";
import { repairsIn } from "../markup/repairs.ts";
import { CODES } from "../report.ts";
import { Excerpt } from "../sources/excerpt.ts";
import { originOf } from "../sources/origins.ts";
import type { FoundView, ViewCall } from "./find.ts";
import { SHARED, ViewVariables } from "./names.ts";
import { StatementWriter } from "./nodes.ts";

const OPTIONS = "__0_options";

/**
 * Errors about the generated code's style, which a view cannot help: unused names and expressions,
 * parameters with no type, and code that a narrowed type makes unreachable.
 */
const OF_STYLE = [6133, 6198, 6199, 2695, 7006, 7027, 7030, 4111, ...HIDDEN];

/** A view's source whose mistakes become reports. One in an expression costs only that expression. */
class CheckedSource extends ViewSource {
  #failedAt = 0;

  constructor(
    { excerpt, isLowerCased }: FoundView,
    readonly report: (at: number, message: string) => void,
  ) {
    super(isLowerCased ? withLowerCaseNames(excerpt.text) : excerpt.text, "", isLowerCased);
  }

  /** Throws the source itself, which tells a reported mistake from a bug. */
  override fail(at: number, message: string): never {
    this.report(this.#failedAt = at, message);
    throw this;
  }

  override recover<T>(
    read: () => T,
    reader?: { expr: string; index: number },
  ): T | InvalidExpression {
    const start = reader?.index ?? 0;
    try {
      return read();
    } catch (error) {
      if (error !== this) throw error;
      // A block's head goes on after a `;`, and may declare locals there.
      const end = reader ? findCloser(reader.expr, start, ";") : -1;
      if (reader) reader.index = end < 0 ? reader.expr.length : end;
      return { type: "InvalidExpression", at: this.#failedAt };
    }
  }
}

/** The markup of a page's `<template>` as a view gets it from the browser. Offsets stay the same. */
function withLowerCaseNames(text: string): string {
  return text.replace(
    /<[a-z](?:"[^"]*"|'[^']*'|[^"'<>])*>/gi,
    (tag) =>
      tag.replace(
        /=\s*(?:"[^"]*"|'[^']*'|[^\s>]*)|([A-Z]+)/g,
        (all, name) => name?.toLowerCase() ?? all,
      ),
  );
}

/** Gives the statements that check the view's expressions. */
export function checkView(found: FoundView, owner: Declared, site: Site, parser: Parser): Code {
  const { call, excerpt, isLowerCased } = found;
  const spotOf = (at: number) => excerpt.spotOf(at);
  const reported = new Set<string>();
  const source = new CheckedSource(found, (at, message) => {
    // A `@let` is analysed again for each fragment below it.
    if (reported.has(`${at} ${message}`)) return;
    reported.add(`${at} ${message}`);
    site.reports.push({ spot: spotOf(at), code: CODES.view, message });
  });
  const { directives, hasUnknownDirectives } = directivesOf(call);
  // Of those that cannot be seen, any that the view uses as a structure is taken to be there.
  const assumed = hasUnknownDirectives
    ? source.text.match(/(?<=\s\*)(?!forof\b)[\w-]+/gi) ?? []
    : [];
  const directiveNames = new Set([...directives.keys(), ...assumed.map(camelCase)]);
  // A mistake in the markup itself leaves no tree to check.
  const analysis = source.recover(() => analyseView(source, directiveNames));
  if (!("locals" in analysis)) return "";

  const markup = readMarkup(markupOnly(source, excerpt), "html", parser);
  const ignored = new Set([...markup.ignored].map((at) => markup.excerpt.spotOf(at).at));
  site.reports.push(...repairsIn(markup));
  const tag = owner.tag ?? owner.Class?.node.id?.name ?? "component";
  for (const [name, at] of analysis.loopLocals) {
    if (owner.facts.members.has(name)) source.report(at, hiddenMember(tag, name));
  }
  const names = new ViewVariables(tag, owner.facts, site.instanceOf(owner.facts));
  const isIgnoredAt = (at: number): boolean => ignored.has(spotOf(at).at);
  const { text } = source;
  const view = { names, text, spotOf, isLowerCased, directives, hasUnknownDirectives, isIgnoredAt };
  const body = new StatementWriter(view, site).body(analysis);
  const shared = `const ${OPTIONS} = ${optionsText(call, owner)};
const ${SHARED} = ${M}.shared(${builtInPipes(call, site)}, ${OPTIONS});\n`;
  return standsFor(
    spotOf(0),
    ["() => {\n", silent(shared), names.preamble(), body, "}"],
    (fault) => OF_STYLE.includes(fault.code) ? undefined : fault,
  );
}

/** A second copy of the options has their type, unless they name what only a function sees. */
function optionsText({ script, node }: ViewCall, { component, script: owner }: Declared): string {
  const options = node.arguments.at(1);
  if (!options) return "{}";
  const isLocal = script === owner && !component.isTopLevel && node.start > component.call.start;
  return isLocal ? ANY : `(${script.text.slice(options.start, options.end)})`;
}

/** Those of the copy of Mortise that the view comes from. */
function builtInPipes({ script, node }: ViewCall, site: Site): string {
  const { specifier = "" } = originOf(script, node.callee);
  const main = /^[^.].*(?=\/view$)/.exec(specifier)?.[0] ?? NAME;
  return site.valueOfType(`(typeof import(${quoted(main)}))["pipes"]`);
}

function directivesOf(
  { script, node }: ViewCall,
): { directives: Map<string, string>; hasUnknownDirectives: boolean } {
  const given = node.arguments.at(1);
  const options = originOf(script, given);
  const entry = entryOf(options.node, "directives");
  /** A key that cannot be read is `undefined`. */
  const keysOf = (object: MaybeNode) => propertiesOf(object)?.map(keyOf) ?? [undefined];
  const keys = entry ? keysOf(originOf(options.script ?? script, entry).node) : [];
  return {
    directives: new Map(
      keys.flatMap((key) => key ? [[camelCase(key), memberOf(`${OPTIONS}.directives`, key)]] : []),
    ),
    hasUnknownDirectives: [...keys, ...given ? keysOf(options.node) : []].includes(undefined),
  };
}

const LANDMARK =
  /<!--[^]*?-->|<([a-z][^\s/><"'=]*)|\{\{|@(?:if|else\s*if|for|switch|case)\s*\(|@let\s+[^\s=]+\s*=/gi;

/**
 * A view's tags, comments and text, for a parser of HTML. Expressions are left out, since they may
 * hold a `<`, and `<x-icon />` is closed, as a view has it. The view must have parsed.
 */
function markupOnly(source: ViewSource, view: Excerpt): Excerpt {
  const { text } = source;
  const result = new Excerpt();
  let done = 0;
  const keepUpTo = (end: number): void => {
    // A stretch of text may hold line ends or escapes, so each tag in it gets its own place.
    for (const { 0: piece, index } of text.slice(done, end).matchAll(/<?[^<]*/g)) {
      if (piece) result.add(piece, view.spotOf(done + index));
    }
    done = end;
  };

  for (let from = 0, match; (match = matchAt(LANDMARK, text, from));) {
    const { 0: token, 1: name, index: at } = match;
    from = at + token.length;
    if (name) {
      const tag = name.toLowerCase();
      const { isSelfClosing, end } = readStartTag(source, at, from);
      keepUpTo(at);
      result.add(
        isSelfClosing && !VOID.test(tag) ? `<${tag}></${tag}>` : `<${tag}>`,
        view.spotOf(at),
      );
      from = done = end;
      if (!isSelfClosing && RAW_TEXT.has(tag)) {
        from = done = matchAt(new RegExp(`</${tag}`, "gi"), text, end)!.index;
      }
    } else if (token[0] !== "<") {
      keepUpTo(at);
      const closer = token === "{{" ? "}}" : token.endsWith("(") ? ")" : ";";
      from = done = Math.max(from, findCloser(text, from, closer) + closer.length);
    }
  }
  keepUpTo(text.length);
  return result;
}
