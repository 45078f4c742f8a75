// linkedom's `style` has no priorities, cuts `url(a;b)` in two, and changes the attribute unseen.
import { expose, patch, perObject } from "../base/patch.ts";

const DECLARATION = /(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\([^)]*\)|[^;])+/g;
const IMPORTANT = /\s*!\s*important$/i;

function fold(name: string): string {
  return name.startsWith("--") ? name : name.toLowerCase();
}

function parse(text: string): Map<string, string> {
  const declarations = new Map<string, string>();
  for (const declaration of text.match(DECLARATION) ?? []) {
    const [, name, value] = /^\s*([^\s:]+)\s*:\s*(\S[^]*?)\s*$/.exec(declaration) ?? [];
    if (name) declarations.set(fold(name), value.replace(IMPORTANT, " !important"));
  }
  return declarations;
}

function stringify(declarations: Map<string, string>): string {
  return Array.from(declarations, ([name, value]) => `${name}: ${value};`).join(" ");
}

/** The declarations of a `style` attribute. Values are kept as they were written. */
class StyleDeclaration {
  #element: Element;

  constructor(element: Element) {
    this.#element = element;
  }

  get cssText(): string {
    return stringify(this.#read());
  }

  set cssText(text: string) {
    this.#element.setAttribute("style", stringify(parse(String(text ?? ""))));
  }

  get length(): number {
    return this.#read().size;
  }

  item(index: number): string {
    return [...this.#read().keys()][index] ?? "";
  }

  getPropertyValue(name: string): string {
    return this.#read().get(fold(name))?.replace(IMPORTANT, "") ?? "";
  }

  getPropertyPriority(name: string): string {
    return IMPORTANT.test(this.#read().get(fold(name)) ?? "") ? "important" : "";
  }

  setProperty(name: string, value: unknown, priority = ""): void {
    const text = String(value ?? "").trim();
    if (!text) return void this.removeProperty(name);
    // A browser ignores a value that would end its declaration.
    if (text.match(DECLARATION)?.[0] !== text || IMPORTANT.test(text)) return;
    this.cssText = stringify(this.#read().set(fold(name), priority ? `${text} !important` : text));
  }

  removeProperty(name: string): string {
    const old = this.getPropertyValue(name);
    const declarations = this.#read();
    if (declarations.delete(fold(name))) this.cssText = stringify(declarations);
    return old;
  }

  [Symbol.iterator](): Iterator<string> {
    return this.#read().keys();
  }

  #read(): Map<string, string> {
    return parse(this.#element.getAttribute("style") ?? "");
  }
}

function propertyFor(key: string): string {
  if (key === "cssFloat") return "float";
  return key.replace(/[A-Z]|^webkit(?=[A-Z])/g, (start) => `-${start.toLowerCase()}`);
}

/** Lets `style.fontSize` work. Only keys that a style lacks come this far up its prototype chain. */
const NAMED = new Proxy({}, {
  get(target, key, style: StyleDeclaration) {
    if (typeof key === "symbol" || key in target) return Reflect.get(target, key, style);
    return /^\d+$/.test(key) ? style.item(Number(key)) : style.getPropertyValue(propertyFor(key));
  },
  set(_, key, value, style: StyleDeclaration) {
    style.setProperty(propertyFor(String(key)), value);
    return true;
  },
});

const styleOf = perObject((element: Element) => new StyleDeclaration(element));

export function patchInlineStyle(): void {
  Object.setPrototypeOf(StyleDeclaration.prototype, NAMED);
  // There is no cascade, so an element's own `style` is all that is known of it.
  expose({ CSSStyleDeclaration: StyleDeclaration, getComputedStyle: styleOf });
  patch([Element], {
    get style(): StyleDeclaration {
      return styleOf(this);
    },
    set style(text: string) {
      styleOf(this).cssText = text;
    },
  });
}
