/** The names that HTML's parser puts in a namespace, on an element of SVG or MathML. */
const NAMESPACED =
  /^(xlink:(actuate|arcrole|href|role|show|title|type)|xml:(lang|space)|xmlns(:xlink)?)$/;

const PATHS: Record<string, string> = {
  xlink: "1999/xlink",
  xml: "XML/1998/namespace",
  xmlns: "2000/xmlns/",
};

export function mayHaveNamespace(name: string): boolean {
  return NAMESPACED.test(name);
}

/**
 * Adds the attribute in its namespace, if it is absent and the parser would have given it one. By
 * itself `setAttribute` makes one with no namespace, but it keeps that of one which is there.
 */
export function addInNamespace(element: Element, name: string, value: unknown): void {
  if (!mayHaveNamespace(name) || element.hasAttribute(name)) return;
  if (element.namespaceURI === "http://www.w3.org/1999/xhtml") return;
  element.setAttributeNS(`http://www.w3.org/${PATHS[name.split(":")[0]]}`, name, value as string);
}
