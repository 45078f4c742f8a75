// linkedom parses into a scratch document, and what it made is copied as a browser would have
// built it: with inert templates, namespaces, lower-case names, whole text nodes and <tbody>.
import { TAG } from "../../../core/template/tags.ts";
import { HTML, MATHML, namespaceOf, SVG } from "../base/classes.ts";
import { attributesOf } from "../base/linked_list.ts";
import { containerOf, createForUpgrade } from "./create.ts";
import { documentOf, splice } from "./splice.ts";

/** Elements whose content is text, in which `&amp;` is not decoded. */
export const RAW_TEXT = /^(script|style|xmp)$/;

/** A `<?…>` or a `<!…>`, or a raw text element or a tag, in which that would be mere text. */
const BOGUS_COMMENT = new RegExp(
  String.raw`<(\?[^>]*)>|<!(?!--|doctype|\[CDATA\[)([^>]*)>|` +
    String.raw`<(script|style|textarea|title|xmp)(?=[\s/>])[^]*?</\3|${TAG.source}`,
  "gi",
);

// The HTML parser lower-cases every name, then gives these back their capitals inside <svg>.
const svgTags = byLowerCase(`animateMotion animateTransform clipPath feBlend feColorMatrix
  feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap
  feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge
  feMergeNode feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence
  foreignObject linearGradient radialGradient textPath`);

const svgAttributes = byLowerCase(`attributeName attributeType baseFrequency baseProfile calcMode
  clipPathUnits diffuseConstant edgeMode filterUnits glyphRef gradientTransform gradientUnits
  kernelMatrix kernelUnitLength keyPoints keySplines keyTimes lengthAdjust limitingConeAngle
  markerHeight markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength
  patternContentUnits patternTransform patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha
  preserveAspectRatio primitiveUnits refX refY repeatCount repeatDur requiredExtensions
  requiredFeatures specularConstant specularExponent spreadMethod startOffset stdDeviation
  stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength viewBox viewTarget
  xChannelSelector yChannelSelector zoomAndPan`);

function byLowerCase(names: string): Map<string, string> {
  return new Map(names.split(/\s+/).map((name) => [name.toLowerCase(), name]));
}

/** linkedom's own parser. `keepParser` takes it before `DOMParser` is patched. */
let parseWithLinkedom: DOMParser["parseFromString"];

export function keepParser(): DOMParser["parseFromString"] {
  return parseWithLinkedom = DOMParser.prototype.parseFromString;
}

/** Parses markup into nodes that are only good for {@linkcode build}. */
export function parseScratch(markup: string): Node {
  // lit-html's markers are `<?…>`, which is a comment to a browser and nothing to linkedom.
  const patched = markup.replace(/\r\n?/g, "\n")
    .replace(BOGUS_COMMENT, (all, marker, bogus = marker) => bogus ? `<!--${bogus}-->` : all);
  return parseWithLinkedom(`<scratch-root>${patched}`, "text/html").lastElementChild!;
}

/** Parses `markup` as the content of `context`. Upgrades are queued for its custom elements. */
export function parseFragment(markup: string, context: Element): DocumentFragment {
  const fragment = documentOf(containerOf(context)).createDocumentFragment();
  const namespace = namespaceInside(context);
  if (namespace === HTML && RAW_TEXT.test(context.localName)) {
    addText(fragment, markup);
  } else if (namespace === HTML && /^(textarea|title)$/.test(context.localName)) {
    addText(fragment, decode(markup));
  } else if (namespace === HTML) {
    build(parseScratch(markup), fragment, context);
  } else {
    // Only inside such a tag does `<path/>` close itself.
    build(parseScratch(`<svg>${markup}`).firstChild!, fragment, context);
  }
  return fragment;
}

/** Copies the children of the scratch node `source` into `target`, as the content of `context`. */
export function build(source: Node, target: Node, context: Element): void {
  const inherited = namespaceInside(context);
  let implied: Element | undefined;
  for (const node of source.childNodes) {
    const owner = documentOf(target);
    if (node instanceof Element) {
      const tag = node.localName;
      if (inherited === HTML && /^(html|head|body)$/.test(tag)) {
        build(node, target, context);
        continue;
      }
      const wrapper = context.localName === "table" && { tr: "tbody", col: "colgroup" }[tag];
      if (typeof wrapper !== "string") implied = undefined;
      else if (implied?.localName !== wrapper) {
        splice(target, implied = owner.createElement(wrapper), null);
      }
      buildElement(node, implied ?? target, inherited);
    } else if (node instanceof Comment) {
      splice(implied ?? target, owner.createComment(node.data), null);
    } else {
      addText(implied ?? target, node.nodeValue ?? "");
    }
  }
}

function buildElement(source: Element, parent: Node, inherited: string): void {
  const { localName } = source;
  const namespace = localName === "svg" ? SVG : localName === "math" ? MATHML : inherited;
  const attributes = new Map<string, string>();
  for (const { name, value } of attributesOf(source)) {
    const lower = name.toLowerCase();
    const key = namespace === SVG && svgAttributes.get(lower) || lower;
    if (!attributes.has(key)) attributes.set(key, value);
  }
  const tag = namespace === SVG && svgTags.get(localName) || localName;
  const is = attributes.get("is");
  const element = createForUpgrade(documentOf(parent), namespace, tag, attributes, is);
  const first = source.firstChild;
  if (first instanceof Text && /^(pre|textarea)$/.test(tag)) {
    first.data = first.data.replace(/^\n/, "");
  }
  if (tag === "textarea") addText(element, decode(source.textContent!));
  else build(source, containerOf(element), element);
  splice(parent, element, null);
}

function namespaceInside(element: Element): string {
  const namespace = namespaceOf(element) ?? HTML;
  const holdsHtml = namespace === SVG ? /^(foreignObject|desc|title)$/ : /^m(i|o|n|s|text)$/;
  return holdsHtml.test(element.localName) ? HTML : namespace;
}

/** linkedom starts a new text node at every character reference. */
function addText(parent: Node, text: string): void {
  if (parent.lastChild instanceof Text) parent.lastChild.data += text;
  else if (text) splice(parent, documentOf(parent).createTextNode(text), null);
}

function decode(text: string): string {
  return parseScratch(text.replaceAll("<", "&lt;")).textContent!;
}
