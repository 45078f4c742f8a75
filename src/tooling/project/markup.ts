import type { DefaultTreeAdapterTypes as Tree } from "parse5";

/** Every element below `node`, in document order, with those in templates and shadow roots. */
export function elementsIn(node: Tree.ParentNode): Tree.Element[] {
  const { childNodes } = "content" in node ? node.content : node;
  return childNodes.flatMap((child) => "tagName" in child ? [child, ...elementsIn(child)] : []);
}

export function attributeOf(element: Tree.Element, name: string): string | undefined {
  return element.attrs.find((attribute) => attribute.name === name)?.value;
}

/** Whether `element` is a `<link>` of that kind. */
export function isLink(element: Tree.Element, rel: string): boolean {
  return element.tagName === "link" &&
    (attributeOf(element, "rel") ?? "").toLowerCase().split(/\s+/).includes(rel);
}

export function textOf(element: Tree.Element): string {
  return element.childNodes.map((child) => "value" in child ? child.value : "").join("");
}

/** The encoding that `element` declares, if it is a `<meta>` that does. */
export function charsetOf(element: Tree.Element): string | undefined {
  if (element.tagName !== "meta") return;
  const isHeader = attributeOf(element, "http-equiv")?.trim().toLowerCase() === "content-type";
  const label = attributeOf(element, "charset") ??
    (isHeader ? attributeOf(element, "content")?.split(/charset\s*=/i)[1] : undefined);
  return label?.match(/[\w:.-]+/)?.[0];
}
