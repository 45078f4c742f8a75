// Whether anything defines a tag, and has done so by the time that it shows.
import { argumentOf, quoted, standsFor, wrapped } from "../code/code.ts";
import { didYouMean, suggestionIn, verdict } from "../code/explain.ts";
import { M } from "../code/prelude.ts";
import { CODES, type Spot } from "../report.ts";
import type { Definition } from "./definitions.ts";
import type { ManifestFacts } from "./facts.ts";
import { nearest, nearMiss } from "./nearest.ts";
import type { Site } from "./site.ts";
import { HTML_TAGS, SVG_TAGS } from "./standard.ts";

export function checkBuiltInTag(tag: string, isSvg: boolean, spot: Spot, site: Site): void {
  if (isSvg ? SVG_TAGS.has(tag) : HTML_TAGS.has(tag)) return;
  const guess = nearest(tag, isSvg ? SVG_TAGS.values() : [...HTML_TAGS, ...site.catalog.tags]);
  const message = !isSvg && SVG_TAGS.has(tag)
    ? `<${SVG_TAGS.get(tag)}> is SVG's, and shows nothing here; put it in an <svg>, or use svg\`…\``
    : `<${tag}> is no element of ${isSvg ? "SVG" : "HTML"}${didYouMean(guess && `<${guess}>`)}`;
  site.reports.push({ spot, code: CODES.tag, message });
}

/** For a tag that the project defines. */
export function checkLoaded(tag: string, definitions: Definition[], spot: Spot, site: Site): void {
  const { catalog: { loading, hasUnknownImports }, script, isShared } = site;
  const isLoaded = ({ definers }: Definition): boolean =>
    !definers ||
    (script ? loading.isLoadedFor(script, definers, isShared) : loading.isLoadedByPage(definers));
  if (hasUnknownImports || definitions.some(isLoaded)) return;
  // The page may load a build of the project, by a script that cannot be followed.
  if (!script && site.catalog.libraries.hasUnseenCode) return;
  const message = `nothing has defined <${tag}> where this shows; ${definitions[0].advice}`;
  site.reports.push({ spot, code: CODES.notLoaded, message });
}

/** For a tag that a package describes. Its types have the tag once its module is imported. */
export function checkLibraryTag(
  tag: string,
  { from }: ManifestFacts,
  spot: Spot,
  site: Site,
): void {
  const { libraries: { imported, selfLoading, mayLoadUnseen }, hasUnknownImports } = site.catalog;
  if (mayLoadUnseen(from) || hasUnknownImports || selfLoading.has(from)) return;
  const message = `nothing has defined <${tag}> where this shows; import it from ${from}`;
  const start = tag.slice(0, tag.indexOf("-") + 1);
  site.probes.push(
    imported.has(from)
      ? wrapped(
        argumentOf(`${M}.pass`, spot, verdict(CODES.notLoaded, () => message)),
        `${M}.declared(${quoted(tag)}, ${quoted(start)})`,
      )
      : standsFor(spot, knownTag(tag), () => ({ code: CODES.notLoaded, message })),
  );
}

/** For any other custom tag, which `HTMLElementTagNameMap` may still have. */
export function checkUnknownTag(tag: string, spot: Spot, { catalog, probes }: Site): void {
  const { elements, undescribed, hasUnseenCode } = catalog.libraries;
  const [start] = tag.split("-");
  const mayExist = hasUnseenCode || catalog.hasUnknownTags || catalog.hasUnknownImports ||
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
