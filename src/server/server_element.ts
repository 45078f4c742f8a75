import { mayBeHandler } from "../core/template/binding_kinds.ts";
import { CONTENT, PROPERTY_NAMES, propertyOf } from "./properties.ts";

/** What HTML can carry as an attribute's name. Names can come from data, by way of `spread`. */
const ATTRIBUTE_NAME = /^[^\s"'<>/=\0]+$/;

/**
 * An element on a server: attributes, and events that bubble. It is enough for `renderer.host`,
 * `@HostBinding` and context to work as they do in a browser. It has no children to query.
 */
export class ServerElement {
  localName = "";
  parentNode: ServerElement | null = null;
  /** In the order in which they will be written. */
  readonly attributeMap: Map<string, string> = new Map();
  /** The text that a property binding gave it, in place of its children. */
  boundText: string | undefined;
  /** What a binding gave a `<select>` as its value. */
  chosen: unknown;
  /** SVG and MathML keep the letter case of attributes. */
  keepsCase = false;
  #listeners: [type: string, listener: EventListener][] | undefined;

  get nodeType(): number {
    return 1;
  }

  get isConnected(): boolean {
    return true;
  }

  get tagName(): string {
    return this.localName.toUpperCase();
  }

  getAttribute(name: string): string | null {
    return this.attributeMap.get(this.#fold(name)) ?? null;
  }

  hasAttribute(name: string): boolean {
    return this.attributeMap.has(this.#fold(name));
  }

  setAttribute(name: string, value: unknown): void {
    if (!ATTRIBUTE_NAME.test(name)) {
      throw new TypeError(`<${this.localName}>: "${name}" is not a valid name for an attribute`);
    }
    const text = String(value);
    this.attributeMap.set(name = this.#fold(name), text);
    this.attributeChangedCallback(name, null, text);
  }

  /** For those that a parser has read, whose names need no check. */
  takeAttributes(attributes: [name: string, value: string][]): void {
    for (const [name, value] of attributes) {
      this.attributeMap.set(name, value);
      this.attributeChangedCallback(name, null, value);
    }
  }

  removeAttribute(name: string): void {
    if (this.attributeMap.delete(name = this.#fold(name))) {
      this.attributeChangedCallback(name, null, null);
    }
  }

  toggleAttribute(name: string, isOn: boolean = !this.hasAttribute(name)): boolean {
    if (!isOn) this.removeAttribute(name);
    else if (!this.hasAttribute(name)) this.setAttribute(name, "");
    return isOn;
  }

  /** A component's element overrides this. */
  attributeChangedCallback(_name: string, _previous: null, _text: string | null): void {}

  get classList(): Pick<DOMTokenList, "add" | "remove" | "toggle" | "contains"> {
    const names = (): string[] => this.getAttribute("class")?.match(/\S+/g) ?? [];
    const contains = (name: string): boolean => names().includes(name);
    const toggle = (name: string, isOn = !contains(name)): boolean => {
      const others = names().filter((other) => other !== name);
      if (isOn !== contains(name)) {
        this.setAttribute("class", [...others, ...isOn ? [name] : []].join(" "));
      }
      return isOn;
    };
    return {
      contains,
      toggle,
      add: (...added) => added.forEach((name) => toggle(name, true)),
      remove: (...removed) => removed.forEach((name) => toggle(name, false)),
    };
  }

  get style(): Pick<CSSStyleDeclaration, "setProperty"> {
    return {
      setProperty: (name, value) => {
        // A browser ignores a value that would end its declaration, and so must this.
        const outside = String(value).replace(/"[^"\\\n]*"|'[^'\\\n]*'|url\([^"'()\\\s]*\)/g, "");
        if (!value || /[;{}"'\\!]|\/\*/.test(outside)) return;
        const before = this.getAttribute("style")?.replace(/;?\s*$/, "; ") ?? "";
        this.setAttribute("style", `${before}${name}: ${value};`);
      },
    };
  }

  addEventListener(type: string, listener: EventListener): void {
    (this.#listeners ??= []).push([type, listener]);
  }

  removeEventListener(type: string, listener: EventListener): void {
    this.#listeners = this.#listeners?.filter((entry) =>
      entry[0] !== type || entry[1] !== listener
    );
  }

  dispatchEvent(event: Event): boolean {
    // `cancelBubble` does not tell `stopImmediatePropagation` from `stopPropagation`.
    let isOver = false;
    event.stopImmediatePropagation = () => {
      isOver = true;
      event.stopPropagation();
    };
    for (
      let at = this as ServerElement | null;
      at && !event.cancelBubble;
      at = event.bubbles ? at.parentNode : null
    ) {
      for (const [type, listener] of at.#listeners ?? []) {
        if (type === event.type && !isOver) listener(event);
      }
    }
    return !event.defaultPrevented;
  }

  matches(): boolean {
    return false;
  }

  querySelector(): null {
    return null;
  }

  querySelectorAll(): never[] {
    return [];
  }

  /** There is no form to tell. */
  attachInternals(): object {
    return { form: null, labels: [], states: new Set(), setFormValue() {}, setValidity() {} };
  }

  /** For `isNativeHandler`, which in a browser looks at the element's own properties. */
  mayBeHandler(lowerName: string): boolean {
    return mayBeHandler(lowerName);
  }

  #fold(name: string): string {
    return this.keepsCase ? name : name.toLowerCase();
  }
}

function read(element: ServerElement, name: string): unknown {
  const { attribute, isBoolean, words } = propertyOf(element, name) ?? {};
  if (!attribute) return;
  if (attribute === CONTENT) return element.boundText ?? "";
  const text = element.getAttribute(attribute);
  if (name === "type" && element.localName === "input") return text?.toLowerCase() ?? "text";
  return isBoolean ? text !== null : words ? text === words[1] : text ?? "";
}

function write(element: ServerElement, name: string, value: unknown): void {
  const { attribute, isBoolean, words } = propertyOf(element, name) ?? {};
  if (!attribute) {
    const own = { value, configurable: true, enumerable: true, writable: true };
    Object.defineProperty(element, name, own);
  } else if (attribute === CONTENT) element.boundText = `${value ?? ""}`;
  else if (name === "value" && element.localName === "select") element.chosen = value;
  else if (name === "hidden" && value === "until-found") element.setAttribute(name, value);
  else if (isBoolean) element.toggleAttribute(attribute, !!value);
  else if (words) element.setAttribute(attribute, words[+!!value]);
  else if (value != null) element.setAttribute(attribute, value);
  else if (name !== "value" || value === null) element.removeAttribute(attribute);
}

for (const name of PROPERTY_NAMES) {
  Object.defineProperty(ServerElement.prototype, name, {
    // `classList` and `style` have getters of their own.
    get: Object.getOwnPropertyDescriptor(ServerElement.prototype, name)?.get ??
      function (this: ServerElement): unknown {
        return read(this, name);
      },
    set(this: ServerElement, value: unknown): void {
      write(this, name, value);
    },
  });
}
