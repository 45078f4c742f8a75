import { html } from "lit-html";
import { afterRender, depthBelow, runningJob } from "../reactivity/scheduler.ts";
import { hold } from "../reactivity/settled.ts";
import { assertText, sinkOf } from "../template/sinks.ts";
import { atHome } from "./at_home.ts";
import { declareProp, type Definition } from "./definition.ts";
import { startGates } from "./extension_points.ts";
import { type Instance, Lifecycle } from "./lifecycle.ts";
import { nativeText } from "./native_props.ts";
import { isBeingParsed, whenParserMoves } from "./parsing.ts";
import { AttributeText, BARE } from "./props.ts";
import { adoptSheet, rootSheet, shadowSheets } from "./styles.ts";
import { PageSurface, type Surface } from "./surface.ts";

/** The property in which a component's element keeps its lifecycle. */
export const LIFECYCLE: unique symbol = Symbol();

/** By a community protocol, an element with this attribute waits for its parent to hydrate. */
export const DEFER = "defer-hydration";

/** A node that may be a component's element. */
export type MaybeHost = Node & { [LIFECYCLE]?: ElementLifecycle };

/** A definition under one tag. */
export interface Registration {
  tag: string;
  definition: Definition;
  /** The scoped styles of a component with no shadow root. */
  lightSheet?: CSSStyleSheet;
  /** Those of its elements in the page that are inside another. */
  nested: Set<Lifecycle>;
}

/** How many elements of one tag may be inside others of that tag. */
export const MAX_NESTED = 25_000;

export function runaway(tag: string): Error {
  return new Error(`<${tag}>: render loop; it is inside itself over ${MAX_NESTED} times`);
}

/** Elements that left the page since the last microtask. */
const removed: ElementLifecycle[] = [];

/** Unmounts the removed elements that have not come back. */
export function unmountRemoved(): void {
  for (const lifecycle of removed.splice(0)) {
    if (!lifecycle.isInPage) lifecycle.unmount();
  }
}

/** The next node up, through shadow roots. */
export function parentOrHost(node: Node): Node | null {
  return node.parentNode ?? (node.nodeType === 11 && (node as ShadowRoot).host || null);
}

/** Makes the prop `name` a property of all elements with this prototype. */
export function exposeProp(prototype: object, name: string): void {
  Object.defineProperty(prototype, name, {
    configurable: true,
    enumerable: true,
    get(this: Required<MaybeHost>): unknown {
      this[LIFECYCLE].hurry();
      return this[LIFECYCLE].props.get(name);
    },
    set(this: Required<MaybeHost>, value: unknown): void {
      // In a template of Mortise's, `.open=${text && true}` must stay falsy.
      this[LIFECYCLE].setProp(name, value === "" && !runningJob?.tracker ? BARE : value);
    },
  });
}

/** The lifecycle of a component that is a custom element. */
export class ElementLifecycle extends Lifecycle {
  /** Called each time the element connects, which includes a move. */
  whenMoved: Set<() => void> | undefined;
  /** Made on first use, unless a plugin has supplied one by then. */
  surface: Surface | undefined;
  /** Spares each render a call into the DOM. An element is connected a moment before it hears so. */
  #isConnected = false;
  #internals: ElementInternals | undefined;
  /** Attributes whose next change is no news: a reflection, or one that a property has beaten. */
  #ignored: Set<string | false> | undefined;

  constructor(element: HTMLElement, readonly registration: Registration) {
    super(element, registration.definition);
    for (const { name, attribute } of this.props.declared.values()) {
      if (
        this.#takeOwnProperty(name) && attribute &&
        element.hasAttribute(attribute)
      ) {
        (this.#ignored ??= new Set()).add(attribute);
      }
    }
  }

  override get tag(): string {
    return this.registration.tag;
  }

  get isInPage(): boolean {
    return this.#isConnected || this.element.isConnected;
  }

  /** Whether it is somewhere inside another of its class. */
  get isNested(): boolean {
    let outer = this.owner;
    while (outer && outer.definition !== this.definition) outer = outer.owner;
    return !!outer;
  }

  /** Where the view goes: the shadow root, which is attached on first use, or the element. */
  get root(): ShadowRoot | HTMLElement {
    return (this.surface ??= new PageSurface(this)).root;
  }

  /** The element's `ElementInternals`, which can be attached only once. */
  get internals(): ElementInternals {
    return this.#internals ??= atHome(this.element, () => this.element.attachInternals());
  }

  connected(): void {
    const { element } = this;
    const { tag, lightSheet } = this.registration;
    this.#isConnected = element.isConnected;
    this.depth = depthBelow(runningJob);
    // `createElement(name, { is })` sets no attribute, and the styles need one.
    if (this.definition.extends) element.setAttribute("is", tag);
    // It may have come to another document, and a shadow root loses its sheets on the way.
    if (rootSheet && element.ownerDocument !== document) {
      adoptSheet(element.ownerDocument, rootSheet);
    }
    if (lightSheet && this.isInPage) adoptSheet(element.getRootNode() as Document, lightSheet);
    if (this.surface && !lightSheet) {
      for (const sheet of shadowSheets(this.definition)) adoptSheet(this.root as ShadowRoot, sheet);
    }
    if (this.instance) this.#findOwner();
    this.enterPage();
    this.whenMoved?.forEach((callback) => callback());
  }

  disconnected(): void {
    this.#isConnected = false;
    this.registration.nested.delete(this);
    // A move is a removal and an insertion in one task, so wait before unmounting.
    if (removed.push(this) === 1) hold(Promise.resolve().then(unmountRemoved));
  }

  attributeChanged(changed: string, text: string | null): void {
    if (this.#ignored?.delete(changed)) return;
    if (changed === DEFER) this.enterPage();
    for (const { name, attribute } of this.props.declared.values()) {
      if (attribute === changed) {
        this.attempt(() => this.setProp(name, new AttributeText(text)));
      }
    }
  }

  /** Tells the instance what its form did, and renders what that changed. */
  formChanged(hook: string, args: unknown[]): void {
    const tell = (): void => {
      this.invoke(this.instance?.[hook], args);
      this.schedule();
    };
    // A control that starts out disabled hears so as it connects, before its turn to start.
    if (this.instance) tell();
    else afterRender(tell);
  }

  /** Makes the instance now, for someone who cannot wait for the first render. */
  hurry(): Instance | undefined {
    if (this.instance || !this.isInPage || this.isHeldBack()) return this.instance;
    this.#findOwner();
    return this.ensureInstance();
  }

  /** The instance, or an error that says why the element's method `asker` cannot have it. */
  requireInstance(asker: string): Instance {
    const instance = this.hurry();
    if (instance) return instance;
    const reason = this.isInPage
      ? "it has not started, or its constructor failed"
      : "add it to the page first";
    throw new Error(`<${this.tag}>: ${asker}() needs an instance; ${reason}`);
  }

  /** Whether something above it has to come first: its parent's hydration, or a lazy ancestor's code. */
  protected isHeldBack(): boolean {
    return this.element.hasAttribute(DEFER) || !startGates.every((mayPass) => mayPass(this));
  }

  protected mayStart(): boolean {
    const { depth, element } = this;
    this.#findOwner();
    if (this.depth > depth) {
      this.schedule();
      return false;
    }
    // A view that holds its own tag twice fills the memory long before it is too deep.
    const count = this.isNested ? this.registration.nested.add(this).size : 0;
    if (count === MAX_NESTED + 1) throw runaway(this.tag);
    if (count > MAX_NESTED || this.isHeldBack()) return false;
    if (!isBeingParsed(element)) return true;
    whenParserMoves(element.ownerDocument, () => this.schedule());
    return false;
  }

  protected adopt({ ObservedProperties: names }: Instance): void {
    // A controller or a hook may ask the element for its root before the first render.
    if (this.definition.shadow) this.surface ??= new PageSurface(this);
    const prototype = Object.getPrototypeOf(this.element);
    for (const name of (names ?? []) as string[]) {
      if (!this.props.declared.has(name)) {
        declareProp(this.definition, name, { attribute: false });
      }
      if (!Object.hasOwn(prototype, name)) exposeProp(prototype, name);
      this.#takeOwnProperty(name);
    }
  }

  protected commit(view: unknown): void {
    if (this.definition.reflects) this.#reflectProps();
    const hasView = this.instance!.render;
    if (!hasView && !this.definition.shadow) return;
    (this.surface ??= new PageSurface(this)).show(hasView ? view : html`<slot></slot>`);
  }

  protected suspend(): void {
    this.surface?.suspend();
  }

  /** Writes a prop's attribute, and does not read the change back into the prop. */
  reflect(attribute: string, text: string | null): void {
    const { localName } = this.element;
    if (this.element.getAttribute(attribute) === text) return;
    assertText(sinkOf(localName, attribute), localName, attribute, text);
    (this.#ignored ??= new Set()).add(attribute);
    if (text === null) this.element.removeAttribute(attribute);
    else this.element.setAttribute(attribute, text);
  }

  #reflectProps(): void {
    for (const { name, attribute, reflect, isNative } of this.props.declared.values()) {
      if (!reflect || !attribute) continue;
      this.attempt(() => {
        const text = isNative
          ? nativeText(attribute, this.props.get(name), this.element.getAttribute(attribute))
          : this.props.attributeText(name);
        this.reflect(attribute, text);
      });
    }
  }

  /** A value set before the element knew the prop would hide the prop's accessor for good. */
  #takeOwnProperty(name: string): boolean {
    const element = this.element as unknown as Record<string, unknown>;
    if (!Object.hasOwn(element, name)) return false;
    this.setProp(name, element[name]);
    return delete element[name];
  }

  #findOwner(): void {
    let node: MaybeHost | null = parentOrHost(this.element);
    while (node && !node[LIFECYCLE]) node = parentOrHost(node);
    this.owner = node?.[LIFECYCLE];
    this.depth = Math.max(this.depth, depthBelow(this.owner));
  }
}
