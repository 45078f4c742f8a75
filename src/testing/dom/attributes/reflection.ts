// Properties that mirror an attribute. linkedom lacks most, and gives `null` where "" is due.
import { htmlInterfaces, type Interface, patch, patchGetters, perObject } from "../base/patch.ts";

const CONTROLS = "Button FieldSet Input Select TextArea";

/** The properties of each kind, by the stems of the `HTML…Element` interfaces that have them. */
const TEXTS = {
  "": "enterKeyHint inputMode",
  [`${CONTROLS} Details Form Output Slot`]: "name",
  "Anchor Area": "download hreflang rel target",
  "Form": "target",
  "Form Input Select TextArea": "autocomplete",
  "Input": "accept alt max min pattern step",
  "Input TextArea": "placeholder",
  "Button Data": "value",
  "OptGroup": "label",
};
const FLAGS = {
  "": "autofocus inert",
  [`${CONTROLS} OptGroup Option`]: "disabled",
  "Button Input": "formNoValidate",
  "Details Dialog": "open",
  "Form": "noValidate",
  "Input Select": "multiple",
  "Input Select TextArea": "required",
  "Input TextArea": "readOnly",
};

const ARIA = `Atomic AutoComplete Busy Checked ColCount ColIndex ColSpan Current Description
  Disabled Expanded HasPopup Hidden Invalid KeyShortcuts Label Level Live Modal MultiLine
  MultiSelectable Orientation Placeholder PosInSet Pressed ReadOnly Relevant Required
  RoleDescription RowCount RowIndex RowSpan Selected SetSize Sort ValueMax ValueMin ValueNow
  ValueText`.split(/\s+/);

/** `role` and the `aria…` properties, each with its attribute. */
export const ARIA_PROPERTIES: [property: string, attribute: string][] = [
  ["role", "role"],
  ...ARIA.map((stem): [string, string] => [`aria${stem}`, `aria-${stem.toLowerCase()}`]),
];

type Interfaces = readonly Interface<Element>[];

/** Adds a property that writes an attribute, and reads it through `read`. */
export function reflect(
  interfaces: Interfaces,
  property: string,
  attribute: string = property,
  read: (text: string | null, element: Element) => unknown = (text) => text ?? "",
): void {
  patch(interfaces, {
    get [property](): unknown {
      return read(this.getAttribute(attribute), this);
    },
    set [property](value: string) {
      this.setAttribute(attribute, value);
    },
  });
}

/** Adds a property that says whether an attribute is present. */
export function reflectFlag(
  interfaces: Interfaces,
  property: string,
  attribute: string = property,
): void {
  patch(interfaces, {
    get [property](): boolean {
      return this.hasAttribute(attribute);
    },
    set [property](value: unknown) {
      this.toggleAttribute(attribute, !!value);
    },
  });
}

/** A reader for an attribute that is one of `keywords`. Anything else counts as the first. */
export function oneOf(keywords: string): (text: string | null) => string {
  const list = keywords.split(/\s+/);
  return (text) => list.find((keyword) => keyword === text?.toLowerCase()) ?? list[0];
}

/** A reader for an attribute that is a whole number. */
function integerOr(fallback: number): (text: string | null) => number {
  return (text) => Number.isNaN(parseInt(text!)) ? fallback : parseInt(text!);
}

function attributeFor(key: string | symbol): string {
  return `data-${String(key).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** linkedom's `dataset` does not see attributes that are set after its first use. */
const datasetOf = perObject((element: Element) =>
  new Proxy({}, {
    get: (target, key) => element.getAttribute(attributeFor(key)) ?? Reflect.get(target, key),
    has: (_, key) => element.hasAttribute(attributeFor(key)),
    set(_, key, value) {
      element.setAttribute(attributeFor(key), value);
      return true;
    },
    deleteProperty(_, key) {
      element.removeAttribute(attributeFor(key));
      return true;
    },
    ownKeys: () =>
      element.getAttributeNames().filter((name) => name.startsWith("data-"))
        .map((name) => name.slice(5).replace(/-([a-z])/g, (_, letter) => letter.toUpperCase())),
    getOwnPropertyDescriptor(_, key) {
      const value = element.getAttribute(attributeFor(key));
      if (value !== null) return { value, configurable: true, enumerable: true, writable: true };
    },
  })
);

/** Adds the plain mirrors of attributes. */
export function patchReflection(): void {
  for (const [table, add] of [[TEXTS, reflect], [FLAGS, reflectFlag]] as const) {
    for (const [stems, properties] of Object.entries(table)) {
      for (const property of properties.split(" ")) add(htmlInterfaces(stems), property);
    }
  }
  reflect([HTMLLabelElement], "htmlFor", "for");
  reflect([HTMLButtonElement], "type", "type", oneOf("submit reset button"));
  reflect([HTMLFormElement], "method", "method", oneOf("get post dialog"));
  reflect([HTMLInputElement, HTMLTextAreaElement], "maxLength", "maxlength", integerOr(-1));
  reflect([HTMLInputElement, HTMLTextAreaElement], "minLength", "minlength", integerOr(-1));
  reflect([HTMLTextAreaElement], "rows", "rows", integerOr(2));
  reflect([HTMLTextAreaElement], "cols", "cols", integerOr(20));
  reflect([HTMLSelectElement], "size", "size", integerOr(0));
  reflect([HTMLTableCellElement], "colSpan", "colspan", integerOr(1));
  reflect([HTMLTableCellElement], "rowSpan", "rowspan", integerOr(1));
  reflect([Element], "tabIndex", "tabindex", (text, { localName }) => {
    const isStop = /^(a|area|button|iframe|input|select|summary|textarea)$/.test(localName);
    return integerOr(isStop ? 0 : -1)(text);
  });

  for (const [property, attribute] of ARIA_PROPERTIES) {
    patch([Element], {
      get [property](): string | null {
        return this.getAttribute(attribute);
      },
      set [property](value: string | null | undefined) {
        if (value == null) this.removeAttribute(attribute);
        else this.setAttribute(attribute, value);
      },
    });
  }
  patchGetters([Element], { dataset: datasetOf });
}
