// A component's definition: all that is known of its class, as data. It needs no DOM, so a server and
// the tools read the same one as a browser. A decorator only adds a feature to it.
import { addFeature, type Feature, featuresOf } from "../injection/features.ts";
import { checkOptions } from "../injection/options.ts";
import type { Class, Provider, Token } from "../injection/token.ts";
import { accessorKind } from "../reactivity/live_field.ts";
import { type AttributeConverter, isPropType, type PropType } from "./attributes.ts";
import type { LightChildren } from "./projection.ts";
import { nativeAttribute } from "./native_props.ts";

/** CSS text, a style sheet, an object that holds CSS text (as Lit's `css` gives), or a list. */
export type Styles =
  | string
  | CSSStyleSheet
  | { cssText: string }
  | readonly Styles[];

/** The options of `Component`. */
export interface ComponentOptions<D extends readonly Token[] = readonly Token[]> {
  /** The tag: lower case, with a hyphen. */
  selector: string;
  /** The constructor's arguments, in order. */
  deps?: D;
  /** Providers for this component and all below it. */
  providers?: readonly Provider[];
  /** A view from `@mortise/core/view`, in place of `render()`. */
  template?: Required<Pick<Feature, "attach">>;
  /** Tags of its own for the shadow root, from `scoped`. */
  elements?: ScopedElements;
  /** The component's CSS. */
  styles?: Styles;
  /** `true` (the default) for an open shadow root, its options, or `false` for none. */
  shadow?: boolean | ShadowRootInit;
  /** Applies `styles` to the document and in every component too. One component may be the root. */
  root?: boolean;
  /** Makes a customised built-in, such as `<button is="…">`. It defaults to `shadow: false`. */
  extends?: keyof HTMLElementTagNameMap;
  /** Makes the element take part in forms, through `renderer.internals`. */
  formAssociated?: boolean;
  /** `false` leaves registration to `define` or `bootstrap`. */
  register?: boolean;
}

/** The options of `@Prop`, and of an entry in a static `ObservedProperties`. */
export interface PropOptions {
  /** How the attribute is converted. By default it follows the initial value. */
  type?: PropType;
  /** The attribute's name, or `false` for none. By default it is the prop's name in kebab case. */
  attribute?: string | boolean;
  /** Writes the prop's value to the attribute with each render. A native name such as `hidden` does by default. */
  reflect?: boolean;
}

/** A declared prop. */
export interface PropDefinition extends PropOptions {
  name: string;
  attribute: string | false;
  /** Whether its attribute is that of a native property, and is written as that one would be. */
  isNative?: boolean;
  /** Set if the class has a getter or a setter for it, and not a field. */
  accessor?: "read-only" | "settable";
}

/** A feature that also adds to what a component's element offers. */
export interface ComponentFeature extends Feature {
  /** The name of a field that it turns into a getter, as `@ViewChild` does. */
  readOnlyField?: string;
  /** Adds to the definition, as `@Prop` adds a prop. */
  declare?(definition: Definition): void;
  /** Adds members to the prototype of the component's element. */
  extendElement?(prototype: HTMLElement, definition: Definition): void;
}

/** What some tags mean inside a shadow root. */
export interface ScopedElements {
  /** Gives them to a component, and to its subclasses. */
  declare(definition: Definition): void;
  /** The class that `tag` stands for, unless it means what it does in the page. */
  classOf(tag: string): Class | undefined;
  /** The tag that `Class` has here, if it has one. */
  tagOf(Class: unknown): string | undefined;
  /** Copies a template's content, for lit-html. */
  importNode(content: Node): Node;
}

/** What a component with no shadow root needs in its place. */
export interface LightDom {
  /** Its styles, which reach only `tag` and what is in it. */
  sheetOf(definition: Definition, tag: string): CSSStyleSheet;
  /** Makes what shows the children of `host` in the `<slot>`s that it renders. */
  project(host: Element): LightChildren;
}

export interface Definition extends ComponentOptions {
  Class: Class;
  shadow: boolean | ShadowRootInit;
  props: Map<string, PropDefinition>;
  /** The names of the `@State` fields. */
  states: string[];
  features: ComponentFeature[];
  /** Whether any prop may be reflected. */
  reflects?: boolean;
  /** Only if it has no shadow root. */
  lightDom?: LightDom;
}

export const definitions: WeakMap<Class, Definition> = new WeakMap();

export function declareProp(definition: Definition, name: string, options: PropOptions): void {
  const what = `<${definition.selector}>: the prop ${name}`;
  checkOptions(what, options, "type, attribute, reflect");
  const accessor = definition.features?.some((feature) => feature.readOnlyField === name)
    ? "read-only"
    : accessorKind(definition.Class?.prototype ?? {}, name);
  const isReadOnly = accessor === "read-only";
  const { type, attribute = !isReadOnly } = options;
  if (isReadOnly && (attribute || options.reflect)) {
    throw new TypeError(
      `${what} has no setter, so it has no attribute; to write one, use @HostBinding("attr.…")`,
    );
  }
  if (type && !isPropType(type)) {
    throw new TypeError(
      `${what} has an unknown type; give String, Number, Boolean, Object, Array, Date ` +
        `or { fromAttribute, toAttribute }`,
    );
  }
  const native = nativeAttribute(name, !!definition.extends);
  const byDefault = native ?? name.replace(/(?<=[a-z\d])(?=[A-Z])/g, "-");
  const written = attribute && (attribute === true ? byDefault : attribute).toLowerCase();
  const { reflect = written === native } = options;
  const isNative = written === native && !(type as AttributeConverter)?.toAttribute;
  definition.reflects ||= reflect;
  definition.props.set(name, { type, name, attribute: written, reflect, isNative, accessor });
}

/** Gathers the options, the static `ObservedProperties` and the decorated members of `Class`. */
export function createDefinition(
  Class: Class,
  options: ComponentOptions,
  lightDom?: LightDom,
): void {
  checkOptions(
    `<${options.selector}>`,
    options,
    "selector, deps, providers, template, elements, styles, shadow, root, extends, formAssociated, register",
  );
  if (typeof options.shadow === "object") {
    checkOptions(
      `<${options.selector}>: shadow`,
      options.shadow,
      "mode, delegatesFocus, clonable, serializable, slotAssignment, referenceTarget, customElementRegistry",
    );
  }
  if (options.template) addFeature(Class, "template", options.template);
  const features: ComponentFeature[] = [...featuresOf(Class).values()];
  const { selector, extends: builtIn, shadow = !builtIn } = options;
  const definition: Definition = {
    ...options,
    shadow,
    Class,
    props: new Map(),
    states: [],
    features,
  };
  if (!shadow) definition.lightDom = lightDom;
  declareObserved(definition, Class);
  for (const feature of features) feature.declare?.(definition);
  if (options.elements && !options.elements.declare) {
    throw new TypeError(`<${selector}>: elements must come from scoped()`);
  }
  options.elements?.declare(definition);
  if (builtIn && definition.formAssociated) {
    throw new TypeError(`<${selector}> extends <${builtIn}>, so it cannot be form-associated`);
  }
  definitions.set(Class, definition);
}

function declareObserved(definition: Definition, Class: object | null): void {
  if (!Class) return;
  declareObserved(definition, Object.getPrototypeOf(Class));
  const observed = (Class as { ObservedProperties?: object }).ObservedProperties ?? {};
  for (const [name, entry] of Object.entries(observed)) {
    const isType = typeof entry !== "object" || isPropType(entry);
    if (Array.isArray(observed)) declareProp(definition, entry, {});
    else declareProp(definition, name, isType ? { type: entry } : entry);
  }
}

export function definitionOf(Class: Class): Definition {
  const definition = definitions.get(Class);
  if (!definition) {
    throw new TypeError(`${Class?.name} is not a component; give it @Component`);
  }
  return definition;
}
