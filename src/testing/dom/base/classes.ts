export const HTML = "http://www.w3.org/1999/xhtml";
export const SVG = "http://www.w3.org/2000/svg";
export const MATHML = "http://www.w3.org/1998/Math/MathML";

/** A class as linkedom has it. Most take the owner document first. */
// deno-lint-ignore no-explicit-any
export type NodeClass = new (...values: any[]) => any;

/** linkedom's classes by name. The globals of those names share their prototypes. */
export const classes: Record<string, NodeClass> = {};

/** The tags of the `HTML…Element` interfaces that are not named for their tag. */
const TAGS: Record<string, string> = {
  Anchor: "a",
  DList: "dl",
  Directory: "dir",
  Heading: "h1 h2 h3 h4 h5 h6",
  Image: "img",
  Media: "",
  Mod: "del ins",
  OList: "ol",
  Paragraph: "p",
  Quote: "blockquote q",
  TableCaption: "caption",
  TableCell: "td th",
  TableCol: "col colgroup",
  TableRow: "tr",
  TableSection: "tbody tfoot thead",
  UList: "ul",
  Unknown: "",
};

const classesByTag = new Map<string, NodeClass>();
const otherNamespaces = new WeakMap<Element, string | null>();

/** Files a class under its name, and under the tags that it stands for. */
export function addClass(name: string, Class: NodeClass): void {
  classes[name] = Class;
  const stem = /^HTML(.+)Element$/.exec(name)?.[1];
  if (!stem) return;
  for (const tag of (TAGS[stem] ?? stem.toLowerCase()).split(" ")) classesByTag.set(tag, Class);
}

/** The class of the built-in HTML element `tag`. */
export function classOfTag(tag: string): NodeClass {
  return classesByTag.get(tag) ?? classes.HTMLElement;
}

/** Makes an element without running any custom constructor. */
export function createPlainElement(
  owner: Document,
  namespace: string | null,
  tag: string,
): Element {
  if (namespace === HTML) return new (classOfTag(tag))(owner, tag);
  if (namespace === SVG) {
    return new classes[tag === "svg" ? "SVGSVGElement" : "SVGElement"](owner, tag);
  }
  const element = new classes[namespace === MATHML ? "MathMLElement" : "Element"](owner, tag);
  otherNamespaces.set(element, namespace);
  return element;
}

/** The namespace that an element was made in. */
export function namespaceOf(element: Element): string | null {
  if (element instanceof HTMLElement) return HTML;
  return element instanceof SVGElement ? SVG : otherNamespaces.get(element) ?? null;
}
