// Finds out what element a start tag is: a component, a library's element or a built-in one. It also
// checks that something defines the tag, and has done so by the time that it shows.
import { isCustomElement } from "../../../core/template/binding_kinds.ts";
import { argumentOf, type Explain, quoted, standsFor, wrapped } from "../code/code.ts";
import { didYouMean, suggestionIn, verdict } from "../code/explain.ts";
import { M } from "../code/prelude.ts";
import { CODES, type Spot } from "../report.ts";
import { ComponentChecks } from "./component_element.ts";
import type { TagDefinition } from "./definitions.ts";
import { ElementChecks, type Site } from "./element.ts";
import { LibraryChecks } from "./library_element.ts";
import { nearest, nearMiss } from "./nearest.ts";
import { HTML_TAGS, SVG_TAGS } from "./standard.ts";

export interface StartTag {
  /** In lower case. */
  tag: string;
  /** That of its name. */
  spot: Spot;
  space: "html" | "svg" | "math";
  /** Its attribute `is`. */
  is: string | undefined;
  /** Whether it lies in a `<metadata>`, which holds the elements of any language. */
  isMetadata: boolean;
}

/** Checks a tag, and gives what checks its attributes. */
export function openElement(
  { tag, spot, space, is, isMetadata }: StartTag,
  context: Site,
): ElementChecks {
  if (space === "math" || (space === "svg" && (isMetadata || /[-:]/.test(tag)))) {
    return new LibraryChecks(tag, context, undefined);
  }
  const name = isCustomElement(tag) ? tag : is;
  if (!name) {
    checkBuiltInTag(tag, space === "svg", spot, context);
    return new ElementChecks(tag, context, `${M}.${space}(${quoted(tag)})`);
  }
  const definitions = context.catalog.definitionsOf(name, context.script);
  if (definitions.length) {
    checkLoaded(name, definitions, spot, context);
    const [facts, ...others] = new Set(definitions.flatMap((one) => one.facts ?? []));
    if (facts && !others.length) return new ComponentChecks(tag, context, facts);
  }
  // One that the project only loads, as by `lazy`, may be a library's too.
  const described = context.catalog.libraries.elements.get(name);
  if (!definitions.length && described) checkLibraryTag(name, described.from, spot, context);
  else if (!definitions.length) checkUnknownTag(name, spot, context);
  return new LibraryChecks(name, context, described);
}

function checkBuiltInTag(tag: string, isSvg: boolean, spot: Spot, context: Site): void {
  if (isSvg ? SVG_TAGS.has(tag) : HTML_TAGS.has(tag)) return;
  const guess = nearest(tag, isSvg ? SVG_TAGS.values() : [...HTML_TAGS, ...context.catalog.tags]);
  const message = !isSvg && SVG_TAGS.has(tag)
    ? `<${SVG_TAGS.get(tag)}> is SVG's, and shows nothing here; put it in an <svg>, or use svg\`…\``
    : `<${tag}> is no element of ${isSvg ? "SVG" : "HTML"}${didYouMean(guess && `<${guess}>`)}`;
  context.reports.push({ spot, code: CODES.tag, message });
}

/** For a tag that the project defines. */
function checkLoaded(tag: string, definitions: TagDefinition[], spot: Spot, context: Site): void {
  const { catalog: { loadOrder, hasUnknownImports }, script, isShared } = context;
  const isLoaded = ({ definers }: TagDefinition): boolean =>
    !definers ||
    (script
      ? loadOrder.isLoadedFor(script, definers, isShared)
      : loadOrder.isLoadedByPage(definers));
  if (hasUnknownImports || definitions.some(isLoaded)) return;
  // The page may load a build of the project, by a script that cannot be followed.
  if (!script && context.catalog.libraries.hasUnreadableCode) return;
  const message = `nothing has defined <${tag}> where this shows; ${definitions[0].advice}`;
  context.reports.push({ spot, code: CODES.notLoaded, message });
}

/** For a tag that a package describes. Its types have the tag once its module is imported. */
function checkLibraryTag(tag: string, from: string, spot: Spot, { catalog, probes }: Site): void {
  const { libraries, hasUnknownImports } = catalog;
  const message = `nothing has defined <${tag}> where this shows; import it from ${from}`;
  // The probe is written either way, so that another file's imports do not change this file's code.
  const isExcused = libraries.mayLoadIndirectly(from) || hasUnknownImports ||
    libraries.selfLoading.has(from);
  const explain: Explain = () => isExcused ? undefined : { code: CODES.notLoaded, message };
  if (!libraries.imported.has(from)) {
    return void probes.push(standsFor(spot, knownTag(tag), explain));
  }
  const ifWrong = isExcused ? explain : verdict(CODES.notLoaded, () => message);
  const question = `${M}.declared(${quoted(tag)}, ${quoted(tag.slice(0, tag.indexOf("-") + 1))})`;
  probes.push(wrapped(argumentOf(`${M}.pass`, spot, ifWrong), question));
}

/** For any other custom tag, which `HTMLElementTagNameMap` may still have. */
function checkUnknownTag(tag: string, spot: Spot, { catalog, probes }: Site): void {
  const { elements, undescribed, hasUnreadableCode } = catalog.libraries;
  const [start] = tag.split("-");
  const mayExist = hasUnreadableCode || catalog.hasUnknownTags || catalog.hasUnknownImports ||
    (start.length > 2 && undescribed.some((specifier) => specifier.includes(start)));
  probes.push(standsFor(spot, knownTag(tag), (fault) => {
    const tags = [...catalog.tags, ...elements.keys(), suggestionIn(fault) ?? ""];
    const guess = (mayExist ? nearMiss : nearest)(tag, tags);
    if (mayExist && !guess) return;
    return {
      code: CODES.tag,
      message: `nothing defines <${tag}>${didYouMean(guess && `<${guess}>`)}`,
    };
  }));
}

function knownTag(tag: string): string {
  return `${M}.known().tag = ${quoted(tag)}`;
}
