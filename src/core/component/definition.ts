// A component's definition: all that is known of its class, as data. It needs no DOM, so a server and
// the tools read the same one as a browser. A decorator only adds a feature to it.
import { addFeature, type Feature, featuresOf } from "../injection/features.ts";
import type { Class, Provider, Token } from "../injection/token.ts";
import { accessorKind } from "../reactivity/live_field.ts";
import type { Job } from "../reactivity/scheduler.ts";
import type { PropType } from "./attributes.ts";
import type { LightChildren } from "./projection.ts";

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
  /** If it hides a native property, a value of that one's type, for want of an initial value. */
  sample?: unknown;
  /** Its attribute's own word for `false`, if that has one. */
  falseText?: string | null;
  /** Set if it is reflected. */
  writeAttribute?(component: Job): void;
  /** Set if the class has a getter or a setter for it, and not a field. */
  accessor?: "read-only" | "settable";
}

/** A feature that also adds to what a component's element offers. */
export interface ComponentFeature extends Feature {
  /** The name of a field that it turns into a getter, as `@ViewChild` does. */
  readOnlyField?: string;
  /** Adds to the definition, as `@Prop` adds a prop. */
  declare?(definition: Definition): void;
  /** May throw, to keep the component from getting `tag`. */
  beforeRegister?(definition: Definition, tag: string): void;
  /** Hears that it has got a tag, just before the page's registry does. */
  register?(definition: Definition, hasDom: boolean): void;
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
  sheetOf(tag: string): CSSStyleSheet;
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

/** Declares a prop that is not reflected and hides no native property. `declareProp` takes any. */
export function declarePlainProp(
  definition: Definition,
  name: string,
  options: PropOptions,
): PropDefinition {
  const accessor = definition.features?.some((feature) => feature.readOnlyField === name)
    ? "read-only"
    : accessorKind(definition.Class?.prototype ?? {}, name);
  const isReadOnly = accessor === "read-only";
  const { type, attribute = !isReadOnly } = options;
  if (isReadOnly && (attribute || options.reflect)) {
    throw new TypeError(
      `<${definition.selector}>: the prop ${name} has no setter, so it has no attribute; ` +
        `to write one, use @HostBinding("attr.…")`,
    );
  }
  const written = attribute === true ? name.replace(/(?<=[a-z\d])(?=[A-Z])/g, "-") : attribute;
  const prop: PropDefinition = {
    type,
    name,
    attribute: written && written.toLowerCase(),
    accessor,
  };
  definition.props.set(name, prop);
  return prop;
}

/** Gathers the options, the features that those need, and the decorated members of `Class`. */
export function createDefinition(
  Class: Class,
  options: ComponentOptions,
  ofOptions: ComponentFeature[],
): Definition {
  if (options.template) addFeature(Class, "template", options.template);
  const features: ComponentFeature[] = [...ofOptions, ...featuresOf(Class).values()];
  const { selector, elements, shadow = !options.extends } = options;
  const definition: Definition = {
    ...options,
    shadow,
    Class,
    props: new Map(),
    states: [],
    features,
  };
  for (const feature of features) feature.declare?.(definition);
  if (elements && !elements.declare) {
    throw new TypeError(`<${selector}>: elements must come from scoped()`);
  }
  elements?.declare(definition);
  definitions.set(Class, definition);
  return definition;
}

export function definitionOf(Class: Class): Definition {
  const definition = definitions.get(Class);
  if (!definition) {
    throw new TypeError(`${Class?.name} is not a component; give it @Component`);
  }
  return definition;
}
