// linkedom's `classList` keeps a copy of the attribute, which goes stale and loses its spacing.
import { expose, perObject } from "../base/patch.ts";
import { reflect } from "../attributes/reflection.ts";

function checked(token: string): string {
  if (/^\S+$/.test(token)) return String(token);
  const name = token === "" ? "SyntaxError" : "InvalidCharacterError";
  throw new DOMException(`"${token}" is not one token`, name);
}

class DOMTokenList {
  #element: Element;
  #name: string;

  constructor(element: Element, name: string) {
    this.#element = element;
    this.#name = name;
  }

  get value(): string {
    return this.#element.getAttribute(this.#name) ?? "";
  }

  set value(text: string) {
    this.#element.setAttribute(this.#name, text);
  }

  get length(): number {
    return this.#read().length;
  }

  item(index: number): string | null {
    return this.#read()[index] ?? null;
  }

  contains(token: string): boolean {
    return this.#read().includes(String(token));
  }

  add(...tokens: string[]): void {
    this.#write([...this.#read(), ...tokens.map(checked)]);
  }

  remove(...tokens: string[]): void {
    const unwanted = tokens.map(checked);
    this.#write(this.#read().filter((token) => !unwanted.includes(token)));
  }

  toggle(token: string, force?: boolean): boolean {
    const has = this.contains(checked(token));
    const isWanted = force === undefined ? !has : !!force;
    if (isWanted !== has) this[isWanted ? "add" : "remove"](token);
    return isWanted;
  }

  replace(old: string, token: string): boolean {
    if (!this.contains(checked(old))) return false;
    this.#write(this.#read().map((other) => other === old ? checked(token) : other));
    return true;
  }

  forEach(callback: (token: string, index: number) => void): void {
    this.#read().forEach(callback);
  }

  values(): Iterator<string> {
    return this.#read().values();
  }

  [Symbol.iterator](): Iterator<string> {
    return this.values();
  }

  toString(): string {
    return this.value;
  }

  #read(): string[] {
    return [...new Set(this.value.match(/\S+/g))];
  }

  #write(tokens: string[]): void {
    if (!tokens.length && !this.#element.hasAttribute(this.#name)) return;
    this.value = [...new Set(tokens)].join(" ");
  }
}

/** Lets `list[0]` work. Only keys that a list lacks come this far up its prototype chain. */
const INDEXED = new Proxy({}, {
  get: (target, key, list) =>
    typeof key === "string" && /^\d+$/.test(key)
      ? list.item(Number(key)) ?? undefined
      : Reflect.get(target, key, list),
});

export function patchClassList(): void {
  Object.setPrototypeOf(DOMTokenList.prototype, INDEXED);
  expose({ DOMTokenList });
  for (const [property, name] of [["classList", "class"], ["part", "part"]]) {
    const listOf = perObject((element: Element) => new DOMTokenList(element, name));
    reflect([Element], property, name, (_, element) => listOf(element));
  }
  reflect([Element], "className", "class", (value, element) => {
    const text = value ?? "";
    return element instanceof SVGElement ? { baseVal: text, animVal: text } : text;
  });
}
