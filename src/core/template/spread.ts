import { type ReadonlySignal, untracked } from "@preact/signals-core";
import { nothing } from "lit-html";
import { directive, type DirectiveResult, type PartInfo } from "lit-html/directive.js";
import { valueOf } from "../reactivity/live_field.ts";
import { adoption } from "./adoption.ts";
import { ElementDirective } from "./element_directive.ts";
import { decidesInitialState, redoInitialState } from "./initial_state.ts";
import { valueKeeper } from "./keep_value.ts";
import { addInNamespace } from "./namespaces.ts";
import { attributeFor, dropAttribute, isFitted, spellsNull } from "./properties.ts";
import { unboundEntries } from "./rules.ts";
import { assertBindable, isNativeHandler } from "./sinks.ts";

type Props = object | null | undefined;

/** A key that is in place. */
interface Applied {
  value: unknown;
  /** Takes a new value of the same kind, a function or not. */
  set(value: unknown): void;
  unset(): void;
}

export class Spread extends ElementDirective<[Props | ReadonlySignal<Props>]> {
  #applied = new Map<string, Applied>();
  /** Whether the element was made without these attributes, as one from a server was not. */
  #isNew = !adoption.current;

  constructor(info: PartInfo) {
    super(info, "spread");
  }

  protected apply(): void {
    const entries = unboundEntries(this.place, valueOf(this.args[0]));
    const next = new Map(entries.map(([name, value]) => [name, valueOf(value)]));
    untracked(() => {
      for (const name of new Set([...this.#applied.keys(), ...next.keys()])) {
        this.job.attempt(() => this.#put(name, next.get(name)));
        const { element } = this.part;
        // A placeholder is both disabled and chosen.
        if (this.#isNew && !next.has("selected") && decidesInitialState(element.localName, name)) {
          redoInitialState(element);
        }
      }
    });
    this.#isNew = false;
  }

  #put(name: string, value: unknown): void {
    const { element, options } = this.part;
    let applied = this.#applied.get(name);
    if (applied && Object.is(applied.value, value)) return;
    const isGone = value === undefined || value === nothing;
    if (applied && (isGone || typeof value !== typeof applied.value && name.startsWith("on"))) {
      this.#applied.delete(name);
      applied = void applied.unset();
    }
    if (isGone) return;
    assertBindable(element, name, value);
    applied ??= bind(element, name, value, options?.host);
    this.#applied.set(name, applied);
    applied.set(applied.value = value);
  }
}

function bind(element: Element, name: string, value: unknown, host: unknown): Applied {
  // A component's prop, which may be called `onSelect` or `class` too.
  if (
    "setProps" in element &&
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(element), name)?.enumerable
  ) {
    const set = (value: unknown): boolean => Reflect.set(element, name, value);
    return { value, set, unset: () => set(nothing) };
  }
  if (typeof value === "function" && name.startsWith("on")) {
    return bindListener(element, name, host);
  }
  return isProperty(element, name) ? bindProperty(element, name) : bindAttribute(element, name);
}

function isCustom(element: Element): boolean {
  return element.localName.includes("-") || element.hasAttribute("is");
}

function isProperty(element: Element, name: string): boolean {
  if (/-|^(class|style|__proto__)$/.test(name)) return false;
  if (isCustom(element)) return true;
  // Some can only be read, such as an input's `list` and most of SVG's.
  for (let at: object | null = element; at; at = Object.getPrototypeOf(at)) {
    const member = Object.getOwnPropertyDescriptor(at, name);
    if (member) return !!member.set;
  }
  return false;
}

function bindListener(element: Element, name: string, host: unknown): Applied {
  const lowerName = name.toLowerCase();
  const type = (isNativeHandler(element, lowerName) ? lowerName : name).slice(2);
  const listener = (event: Event): void =>
    (applied.value as EventListener).call(host ?? element, event);
  const applied: Applied = {
    value: undefined,
    set() {},
    unset: () => element.removeEventListener(type, listener),
  };
  element.addEventListener(type, listener);
  return applied;
}

function bindProperty(element: Element, name: string): Applied {
  const original = Reflect.get(element, name);
  const attribute = attributeFor(name);
  const keep = isFitted(element.localName, name) ? valueKeeper(element, name) : undefined;
  const isBuiltIn = !isCustom(element) || name === "className";
  const hadAttribute = element.hasAttribute(attribute);
  let wasSet = false;
  return {
    value: undefined,
    set(value) {
      keep?.(value, true);
      if (value !== null || !isBuiltIn || !spellsNull(element, name)) {
        Reflect.set(element, name, value);
      } else if (name === "value") Reflect.set(element, name, "");
      else if (!dropAttribute(element, name) && wasSet) Reflect.set(element, name, value);
      wasSet = true;
    },
    unset() {
      keep?.(null, true);
      // A property that mirrors an attribute goes back by losing it; `maxLength = -1` would throw.
      if (!hadAttribute) element.removeAttribute(attribute);
      // The element may have been defined as a component since.
      const isProp = "setProps" in element && original === undefined &&
        name in Object.getPrototypeOf(element);
      if (isProp) Reflect.set(element, name, nothing);
      else if (!Object.is(Reflect.get(element, name), original)) {
        Reflect.set(element, name, original);
      }
    },
  };
}

/** Refuses what an attribute could only show as `[object Object]`, or as a function's source. */
export function attributeText(tag: string, name: string, value: unknown): string {
  const isPlain = typeof value === "object" &&
    (value!.toString ?? Object.prototype.toString) === Object.prototype.toString;
  if (!isPlain && typeof value !== "function") return value as string;
  throw new TypeError(
    `<${tag}>: spread() cannot write ${isPlain ? "an object" : "a function"} to the attribute ` +
      `${name}; give it text, or bind ${name} on the tag itself`,
  );
}

function bindAttribute(element: Element, name: string): Applied {
  const unset = (): void => element.removeAttribute(name);
  return {
    value: undefined,
    set(value) {
      if (value === null) return unset();
      const text = attributeText(element.localName, name, value);
      addInNamespace(element, name, text);
      element.setAttribute(name, text);
    },
    unset,
  };
}

/**
 * On an element, binds each key of an object. A name that the tag binds itself wins, and a key that
 * goes away, or becomes `undefined`, is unset. The object and its values may be signals.
 *
 * @example
 * ```ts
 * import { html, spread } from "@mortise/core";
 *
 * const props = { type: "email", required: true, "aria-label": "Address" };
 * html`<input ${spread(props)}>`;
 * ```
 */
export const spread: (props: Props | ReadonlySignal<Props>) => DirectiveResult =
  /* @__PURE__ */ directive(Spread);
