import { quoted } from "../code/code.ts";
import { M } from "../code/prelude.ts";
import type { Spot } from "../report.ts";
import { ComponentChecks } from "./component_element.ts";
import { ElementChecks } from "./element.ts";
import { LibraryChecks } from "./library_element.ts";
import type { Site } from "./site.ts";
import { checkBuiltInTag, checkLibraryTag, checkLoaded, checkUnknownTag } from "./tag.ts";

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
  site: Site,
): ElementChecks {
  if (space === "math" || (space === "svg" && (isMetadata || /[-:]/.test(tag)))) {
    return new LibraryChecks(tag, site, undefined);
  }
  const name = tag.includes("-") ? tag : is;
  if (!name) {
    checkBuiltInTag(tag, space === "svg", spot, site);
    return new ElementChecks(tag, site, `${M}.${space}(${quoted(tag)})`);
  }
  const definitions = site.catalog.definitionsOf(name, site.script);
  if (definitions.length) {
    checkLoaded(name, definitions, spot, site);
    const [facts, ...others] = new Set(definitions.flatMap((one) => one.facts ?? []));
    if (facts && !others.length) return new ComponentChecks(tag, site, facts);
  }
  // One that the project only loads, as by `lazy`, may be a library's too.
  const described = site.catalog.libraries.elements.get(name);
  if (!definitions.length && described) checkLibraryTag(name, described, spot, site);
  else if (!definitions.length) checkUnknownTag(name, spot, site);
  return new LibraryChecks(name, site, described);
}
