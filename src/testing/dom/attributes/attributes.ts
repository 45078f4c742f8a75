// linkedom's attribute names are case-sensitive and in reverse order, and `class` is a case apart.
import { patchMethods, watchers } from "../base/patch.ts";
import { classes } from "../base/classes.ts";
import { attributesOf, link, unlink } from "../base/linked_list.ts";
import { patchWithReactions } from "../base/reactions.ts";

const PREFIXES = new Map<string | null, string>([
  ["http://www.w3.org/1999/xlink", "xlink:"],
  ["http://www.w3.org/XML/1998/namespace", "xml:"],
]);

function notify(element: Element, name: string, oldValue: string | null, value: string | null) {
  for (const watcher of watchers.attribute) watcher({ element, name, oldValue, value });
}

function fold(element: Element, name: string): string {
  const text = String(name);
  // Not `toLowerCase`, which would fold letters beyond ASCII too.
  return element instanceof HTMLElement ? text.replace(/[A-Z]/g, (c) => c.toLowerCase()) : text;
}

function findExact(element: Element, name: string): Attr | undefined {
  return attributesOf(element).find((attribute) => attribute.name === name);
}

function find(element: Element, name: string): Attr | undefined {
  return findExact(element, fold(element, name));
}

function findIn(element: Element, namespace: string | null, name: string): Attr | undefined {
  return findExact(element, (PREFIXES.get(namespace) ?? "") + name);
}

function checked(name: string): string {
  if (/^[^\s/>=\0]+$/.test(name)) return name;
  throw new DOMException(`"${name}" is not a valid attribute name`, "InvalidCharacterError");
}

function add(element: Element, attribute: Attr): void {
  link(element, attribute, element.firstChild);
  notify(element, attribute.name, null, attribute.value);
}

function drop(element: Element, attribute: Attr | undefined): void {
  if (!attribute) return;
  unlink(attribute);
  notify(element, attribute.name, attribute.value, null);
}

/** Sets the attribute of exactly this name. */
export function writeAttribute(element: Element, name: string, value: string): void {
  const attribute = findExact(element, name);
  if (attribute) attribute.value = value;
  else add(element, new classes.Attr(element.ownerDocument, name, value));
}

export function patchAttributes(): void {
  const value = Object.getOwnPropertyDescriptor(Attr.prototype, "value")!;
  patchWithReactions([Attr], {
    set value(text: string) {
      const { ownerElement, name, value: oldValue } = this;
      value.set!.call(this, text);
      if (ownerElement) notify(ownerElement, name, oldValue, this.value);
    },
  });

  patchMethods([Element], {
    getAttribute: (element, name) => find(element, name)?.value ?? null,
    getAttributeNS: (element, namespace, name) => findIn(element, namespace, name)?.value ?? null,
    getAttributeNode: (element, name) => find(element, name) ?? null,
    getAttributeNames: (element) => attributesOf(element).map(({ name }) => name),
    hasAttribute: (element, name) => !!find(element, name),
    hasAttributeNS: (element, namespace, name) => !!findIn(element, namespace, name),
  });

  patchWithReactions([Element], {
    setAttribute(name: string, value: unknown): void {
      writeAttribute(this, checked(fold(this, name)), `${value}`);
    },
    setAttributeNS(namespace: string | null, name: string, value: unknown): void {
      const prefix = name.includes(":") ? "" : PREFIXES.get(namespace) ?? "";
      writeAttribute(this, checked(prefix + name), `${value}`);
    },
    setAttributeNode(attribute: Attr): Attr | null {
      if (attribute.ownerElement === this) return attribute;
      if (attribute.ownerElement) {
        throw new DOMException(`${attribute.name} is on another element`, "InUseAttributeError");
      }
      const old = findExact(this, attribute.name);
      drop(this, old);
      add(this, attribute);
      return old ?? null;
    },
    removeAttribute(name: string): void {
      drop(this, find(this, name));
    },
    removeAttributeNS(namespace: string | null, name: string): void {
      drop(this, findIn(this, namespace, name));
    },
    removeAttributeNode(attribute: Attr): Attr {
      if (attribute.ownerElement !== this) {
        throw new DOMException(`${attribute.name} is not on this element`, "NotFoundError");
      }
      drop(this, attribute);
      return attribute;
    },
    toggleAttribute(name: string, force?: boolean): boolean {
      const attribute = find(this, checked(name));
      const isWanted = force === undefined ? !attribute : !!force;
      if (!isWanted) drop(this, attribute);
      else if (!attribute) writeAttribute(this, fold(this, name), "");
      return isWanted;
    },
  });
}
