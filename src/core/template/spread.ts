import { type ReadonlySignal, untracked } from "@preact/signals-core";
import { nothing } from "lit-html";
import { directive, type DirectiveResult, type PartInfo } from "lit-html/directive.js";
import { valueOf } from "../reactivity/live_field.ts";
import { adoption } from "./adoption.ts";
import {
  attributeFor,
  classifyBinding,
  classifySpreadKey,
  decidesInitialState,
  eventTypeOf,
  isConstrainedValue,
  isCustomElement,
  isUnsetByNull,
  type ToAttribute,
} from "./binding_kinds.ts";
import {
  addInNamespace,
  dropAttribute,
  redoInitialState,
  spellsNull,
  valueKeeper,
} from "./built_in_elements.ts";
import { ElementDirective } from "./element_directive.ts";
import { unboundEntries } from "./scan.ts";
import { assertBindable } from "./sinks.ts";

type SpreadProps = object | null | undefined;

/** Takes each value of one key, all of the same kind, a function or not. `nothing` unsets the key. */
type Setter = (value: unknown) => void;

export class SpreadDirective extends ElementDirective<[SpreadProps | ReadonlySignal<SpreadProps>]> {
  #bound = new Map<string, { value: unknown; set: Setter }>();
  /** Whether the element has yet to get its first attributes. One from a server was made with them. */
  #isNew = !adoption.current;

  constructor(info: PartInfo) {
    super(info, "spread");
  }

  protected apply(): void {
    const entries = unboundEntries(this.place, valueOf(this.args[0]));
    const next = new Map(entries.map(([name, value]) => [name, valueOf(value)]));
    untracked(() => {
      for (const name of new Set([...this.#bound.keys(), ...next.keys()])) {
        this.job.attempt(() => this.#put(name, next.get(name)));
        const { element } = this.part;
        // A placeholder option is both disabled and chosen, and has to stay chosen.
        if (this.#isNew && !next.has("selected") && decidesInitialState(element.localName, name)) {
          redoInitialState(element);
        }
      }
    });
    this.#isNew = false;
  }

  #put(name: string, value: unknown): void {
    const { element, options } = this.part;
    let bound = this.#bound.get(name);
    if (bound && Object.is(bound.value, value)) return;
    const isGone = value === undefined || value === nothing;
    if (bound && (isGone || typeof value !== typeof bound.value && name.startsWith("on"))) {
      this.#bound.delete(name);
      bound = void bound.set(nothing);
    }
    if (isGone) return;
    assertBindable(element, name, value);
    const set = bound?.set ?? bind(element, name, value, options?.host);
    this.#bound.set(name, { value, set });
    set(value);
  }
}

function bind(element: Element, name: string, value: unknown, host: unknown): Setter {
  // A component's prop, which may be called `onSelect` or `class` too.
  if (
    "setProps" in element &&
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(element), name)?.enumerable
  ) {
    return (value) => Reflect.set(element, name, value);
  }
  const isCustom = isCustomElement(element.localName, element.hasAttribute("is"));
  const kind = classifySpreadKey(
    name,
    typeof value === "function",
    isCustom || hasSetter(element, name),
  );
  if (kind === "handler") return bindListener(element, name, host);
  return kind === "property" ? bindProperty(element, name, isCustom) : bindAttribute(element, name);
}

/** Some properties can only be read, such as an input's `list` and most of SVG's. */
function hasSetter(element: Element, name: string): boolean {
  for (let at: object | null = element; at; at = Object.getPrototypeOf(at)) {
    const member = Object.getOwnPropertyDescriptor(at, name);
    if (member) return !!member.set;
  }
  return false;
}

function bindListener(element: Element, name: string, host: unknown): Setter {
  const type = eventTypeOf(element, name);
  let handler: unknown;
  const listener = (event: Event): void => (handler as EventListener).call(host ?? element, event);
  element.addEventListener(type, listener);
  return (value) => {
    if (value === nothing) element.removeEventListener(type, listener);
    else handler = value;
  };
}

function bindProperty(element: Element, name: string, isCustom: boolean): Setter {
  const original = Reflect.get(element, name);
  const attribute = attributeFor(name);
  const keep = isConstrainedValue(element.localName, name) ? valueKeeper(element, name) : undefined;
  const hadAttribute = element.hasAttribute(attribute);
  let wasSet = false;
  function unset(): void {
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
  }
  return (value) => {
    if (value === nothing) return unset();
    keep?.(value, true);
    if (value !== null || !isUnsetByNull(name, isCustom) || !spellsNull(element, name)) {
      Reflect.set(element, name, value);
    } else if (name === "value") Reflect.set(element, name, "");
    else if (!dropAttribute(element, name) && wasSet) Reflect.set(element, name, value);
    wasSet = true;
  };
}

/**
 * The text for an attribute, or `null` for none. It refuses what an attribute could only show as
 * `[object Object]`, or as a function's source.
 */
export function attributeText(
  element: Element,
  name: string,
  value: unknown,
  toAttribute: ToAttribute | undefined,
): string | null {
  // `ref` would swallow a function, which `spread` never calls.
  if (typeof value !== "function") value = toAttribute?.(value, { element, name }) ?? value;
  if (value === null || value === nothing) return null;
  const isPlain = typeof value === "object" &&
    (value!.toString ?? Object.prototype.toString) === Object.prototype.toString;
  if (!isPlain && typeof value !== "function") return value as string;
  throw new TypeError(
    `<${element.localName}>: spread() cannot write ${isPlain ? "an object" : "a function"} to ` +
      `the attribute ${name}; give it text, or bind ${name} on the tag itself`,
  );
}

function bindAttribute(element: Element, name: string): Setter {
  const { toAttribute } = classifyBinding(element.localName, name);
  return (value) => {
    const text = attributeText(element, name, value, toAttribute);
    if (text === null) return element.removeAttribute(name);
    addInNamespace(element, name, text);
    element.setAttribute(name, text);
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
export const spread: (props: SpreadProps | ReadonlySignal<SpreadProps>) => DirectiveResult =
  /* @__PURE__ */ directive(SpreadDirective);
