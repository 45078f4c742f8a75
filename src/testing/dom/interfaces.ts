// Puts linkedom's classes on the global object, under constructors that act as a browser's.
import { addClass, classes, type NodeClass } from "./base/classes.ts";
import { findLinkKeys } from "./base/linked_list.ts";
import { expose, noteOriginals } from "./base/patch.ts";
import { constructCustomElement } from "./custom/definitions.ts";
import type { loadLinkedom } from "./linkedom.ts";

/** The interfaces that linkedom lacks, each with the one that it extends. */
const MISSING = {
  HTMLDialogElement: "HTMLElement",
  HTMLTableColElement: "HTMLElement",
  HTMLTableSectionElement: "HTMLElement",
  MathMLElement: "Element",
  SVGSVGElement: "SVGElement",
};

/** Installs the node interfaces and an empty `document`. */
export function installInterfaces(linkedom: ReturnType<typeof loadLinkedom>): void {
  const page = new linkedom.DOMParser().parseFromString("<html><head></head><body>", "text/html");
  findLinkKeys(page.documentElement);

  const { Facades, HTMLClasses, Document } = linkedom;
  const found = { ...Facades, ...HTMLClasses, Document, HTMLDocument: page.constructor };
  for (const [name, { prototype }] of Object.entries(found)) {
    addClass(name, prototype.constructor as NodeClass);
    noteOriginals(prototype);
  }
  for (const [name, base] of Object.entries(MISSING)) {
    addClass(name, class extends classes[base] {});
  }
  Object.setPrototypeOf(classes.ShadowRoot.prototype, classes.DocumentFragment.prototype);
  Object.setPrototypeOf(linkedom.EventTarget.prototype, EventTarget.prototype);

  for (const name in classes) expose({ [name]: createInterface(name) });
  expose({ document: page, NodeList: linkedom.NodeList, DOMParser: linkedom.DOMParser });
}

function createInterface(name: string): object {
  const Class = classes[name];
  function Interface(data: unknown = ""): Node {
    const Target = new.target as unknown as CustomElementConstructor;
    if (/^HTML.*Element$/.test(name)) return constructCustomElement(Class, Target);
    if (name.endsWith("Document")) return new classes.HTMLDocument();
    if (!/^(Text|Comment|DocumentFragment)$/.test(name)) throw new TypeError("Illegal constructor");
    return Reflect.construct(Class, [document, data], Target);
  }
  Object.defineProperties(Class.prototype, {
    constructor: { value: Interface },
    [Symbol.toStringTag]: { value: name, configurable: true },
  });
  Object.defineProperties(Interface, {
    name: { value: name },
    prototype: { value: Class.prototype },
  });
  // This gives it the constants, such as `ELEMENT_NODE`.
  return Object.setPrototypeOf(Interface, classes.Node);
}
