// Builds lit-html's parts around a server's nodes, as if lit-html had rendered them. It walks a value
// and the server's markers side by side, and throws where their shapes differ.
import {
  type AttributePart,
  type ChildPart,
  noChange,
  type Part,
  type TemplateResult,
} from "lit-html";
import { PartType } from "lit-html/directive.js";
import { getCommittedValue, isPrimitive, setCommittedValue } from "lit-html/directive-helpers.js";
import { DEFER } from "../../core/component/host.ts";
import { adoptPart } from "../../core/template/direct/adopted_region.ts";
import {
  createInstance,
  createTagPart,
  isTemplate,
  LitChildPart,
  parse,
  type ParsedBinding,
  partsOfInstance,
  resolveDirective,
  setPartValue,
} from "../../core/template/direct/lit_internals.ts";
import type { MarkedRegion } from "./collect.ts";
import { templateDigest } from "./markers.ts";
import { verifyAttribute, verifyText } from "./verify.ts";

/**
 * Makes `part`, which is bounded by the markers of `region`, take the nodes there for those of
 * `given`. Wrong text and attributes are corrected, and described in `differences`.
 */
export function hydrate(
  part: ChildPart,
  region: MarkedRegion,
  given: unknown,
  differences: string[],
): void {
  const { start, end } = region;
  if (start.parentNode !== end?.parentNode) {
    throw new Error("the browser's parser moved its nodes; check the nesting of its tags");
  }
  start.data = end.data = "";
  const value = resolveDirective(part, given, part);
  if (!isPrimitive(value) && isTemplate(value)) hydrateTemplate(part, region, value, differences);
  else if (!isPrimitive(value) && Symbol.iterator in (value as object)) {
    hydrateList(part, region, value as Iterable<unknown>, differences);
  } else {
    if (value !== noChange) setCommittedValue(part, value ?? "");
    verifyText(part, getCommittedValue(part), differences);
  }
  adoptPart(part);
}

function hydrateList(
  part: ChildPart,
  { start, end, inside }: MarkedRegion,
  [...items]: Iterable<unknown>,
  differences: string[],
): void {
  const regions = inside as MarkedRegion[];
  if (items.length !== regions.length) {
    throw new Error(`the server wrote ${regions.length} items for a list of ${items.length}`);
  }
  const before = [start, ...regions.map(({ end }) => end)];
  if (before.some((node, at) => node?.nextSibling !== (regions[at]?.start ?? end))) {
    throw new Error("the server wrote no list there");
  }
  const parts = regions.map(({ start, end }) => new LitChildPart(start, end!, part, part.options));
  setCommittedValue(part, parts);
  parts.forEach((item, at) => hydrate(item, regions[at], items[at], differences));
}

function hydrateTemplate(
  part: ChildPart,
  { digest, inside }: MarkedRegion,
  result: TemplateResult,
  differences: string[],
): void {
  if (digest !== templateDigest(result.strings)) {
    throw new Error("the server wrote another template there");
  }
  const template = parse(result);
  const instance = createInstance(template, part);
  const parts = partsOfInstance(instance)!;
  const { values } = result;
  let index = 0;
  setCommittedValue(part, instance);
  const next = (): ParsedBinding | undefined => template.parts[parts.length];
  for (const marked of inside) {
    if ("element" in marked) {
      marked.element.removeAttribute(DEFER);
      while (next()?.index === marked.index) {
        const inner = createTagPart(next()!, marked.element, instance as never, part.options);
        const { strings } = inner as AttributePart;
        parts.push(inner);
        // The server has written the attributes, but no property and no listener.
        setPartValue(inner, strings ? values : values[index], index, isAttribute(inner));
        index += strings ? strings.length - 1 : 1;
      }
    } else if (next()?.type === PartType.CHILD) {
      const inner = new LitChildPart(marked.start, marked.end!, instance, part.options);
      parts.push(inner);
      hydrate(inner, marked, values[index++], differences);
    } else break;
  }
  if (next()) throw new Error("the element or the marker of a binding is gone");
  for (const inner of parts) if (isAttribute(inner)) verifyAttribute(inner, differences);
}

function isAttribute(part: Part): part is AttributePart {
  return part.type === PartType.ATTRIBUTE || part.type === PartType.BOOLEAN_ATTRIBUTE;
}
