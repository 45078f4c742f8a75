// The host: the adapter between a custom element and a component's lifecycle (lifecycle.ts).
//
// A user's class does not extend `HTMLElement`. element_class.ts makes the class that does, and
// it only forwards each callback and property to an `ElementLifecycle`. That adds what needs a DOM:
// finding the component above, attributes, style sheets, and the place to render into.
//
// The browser's callbacks cannot be taken at face value. A move is reported as a removal and an
// insertion, a child may be upgraded before its parent, and the parser connects an element before
// its children exist. So a callback only schedules the start or the unmount, which then looks at
// where the element is by that time.
import { html } from "lit-html";
import { afterRender, depthBelow, type Job, runningJob } from "../reactivity/scheduler.ts";
import { hold } from "../reactivity/settled.ts";
import { elementBeingBound } from "../template/direct/tag_binding.ts";
import { Controllers, type ReactiveController } from "./controllers.ts";
import { declarePlainProp, type Definition, type PropDefinition } from "./definition.ts";
import type { Instance } from "./instance_owner.ts";
import { beforeEarlyUse, Lifecycle, startGates } from "./lifecycle.ts";
import { isBeingParsed, parentOrHost, whenParserMoves } from "./placement.ts";
import { AttributeText, BARE_ATTRIBUTE } from "./props.ts";
import type { Provisional } from "./provisional.ts";
import { adoptSheet, rootSheet, shadowSheets } from "./styles.ts";
import { DomRenderTarget, type Surface } from "./surface.ts";

/** The property in which a component's element keeps its lifecycle. */
export const LIFECYCLE: unique symbol = Symbol();

/** By a community protocol, an element with this attribute waits for its parent to hydrate. */
export const DEFER = "defer-hydration";

/** A node that may be a component's element. */
export type MaybeHost = Node & { [LIFECYCLE]?: ElementLifecycle };

/** A definition under one tag. One class may be defined under several. */
export interface TagRegistration {
  tag: string;
  definition: Definition;
  /** The scoped styles of a component with no shadow root. */
  lightSheet?: CSSStyleSheet;
  /** The connected elements with this tag that are inside another of the same class. */
  nested: Set<Lifecycle>;
}

/** The props that a component of type `T` takes. `K` narrows them to the declared names. */
export type InputProps<T, K extends keyof T = keyof T> = {
  [Name in K]?: T[Name];
};

/**
 * The element of a component of type `T`.
 *
 * @example
 * ```ts
 * import { ComponentRef } from "@mortise/core";
 *
 * function rename(element: ComponentRef<{ name: string }>) {
 *   element.setProps({ name: "Ada" });
 *   return element instanceof ComponentRef; // true
 * }
 * ```
 */
export interface ComponentRef<T = object, K extends keyof T = keyof T> extends HTMLElement {
  /** Resolves once the component's pending render, if it has one, is in the page. */
  readonly updateComplete: Promise<boolean>;
  /** The component's object. */
  getInstance(): T;
  /** Sets props and renders again, even if an object is the same one changed in place. */
  setProps(props: InputProps<T, K>): void;
}

/** Tells a component's element from any other value, by `instanceof`. */
export const ComponentRef: abstract new () => ComponentRef = /* @__PURE__ */ Object.defineProperty(
  class ComponentRef {},
  Symbol.hasInstance,
  { value: (value: unknown): boolean => LIFECYCLE in Object(value) },
) as never;

/** Makes the prop `name` a property of all elements with this prototype. */
export function exposeProp(prototype: object, name: string, isReadOnly?: boolean): void {
  Object.defineProperty(prototype, name, {
    configurable: true,
    enumerable: true,
    get(this: Required<MaybeHost>): unknown {
      return this[LIFECYCLE].readProp(name);
    },
    set(this: Required<MaybeHost>, value: unknown): void {
      if (isReadOnly) this[LIFECYCLE].props.assertSettable(name);
      // Vue gives `<my-tag open>` as `open = ""`, which has to mean `true` for a Boolean. During one
      // of Mortise's own renders it must not: `.open=${text && true}` has to stay falsy.
      this[LIFECYCLE].setProp(name, value === "" && !runningJob?.tracker ? BARE_ATTRIBUTE : value);
    },
  });
}

/** How many elements of one tag may be inside others of that tag. */
export const MAX_NESTED = 25_000;

export function nestingLoopError(tag: string): Error {
  return new Error(`<${tag}>: render loop; it is inside itself over ${MAX_NESTED} times`);
}

/** Elements that left the page since the last microtask. */
const removed: ElementLifecycle[] = [];

/** Unmounts the removed elements that have not come back. */
export function unmountRemoved(): void {
  for (const lifecycle of removed.splice(0)) if (!lifecycle.isInPage) lifecycle.unmount();
}

/** The lifecycle of a component that is a custom element. */
export class ElementLifecycle extends Lifecycle {
  /** Called each time the element connects, which includes a move. */
  whenMoved: Set<() => void> | undefined;
  /** Called once it has an instance that is not provisional. */
  declare whenPlaced: (() => void) | undefined;
  /** Made on first use, unless hydration or a server has supplied one by then. */
  surface: Surface | undefined;
  /** Made when the first is added. */
  controllers: Controllers | undefined;
  /** Saves each render a call into the DOM. It lags: `connectedCallback` may be yet to come. */
  #isConnected: boolean | undefined;
  /**
   * Whose next change of an attribute is ignored: the attribute's, when it is a reflection, or one
   * prop's, when a property from before the upgrade wins. Several props may share an attribute.
   */
  #ignored: Set<string | PropDefinition> | undefined;

  constructor(element: HTMLElement, readonly registration: TagRegistration) {
    super(element, registration.definition);
    for (const prop of this.props.declared.values()) {
      const { name, attribute } = prop;
      if (this.#takeOwnProperty(name) && attribute && element.hasAttribute(attribute)) {
        this.ignoreNext(prop);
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

  connected(): void {
    const { element } = this;
    const { tag, lightSheet } = this.registration;
    const isMove = this.isActive && this.#isConnected === false;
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
      const root = this.surface.root as ShadowRoot;
      for (const sheet of shadowSheets(this.definition)) adoptSheet(root, sheet);
    }
    if (this.instance) this.findOwner();
    this.enterPage();
    // Lit's controllers look for their form or their context as they connect, so a move counts.
    if (this.controllers && isMove) {
      this.controllers.call("hostDisconnected");
      this.controllers.call("hostConnected");
    }
    this.whenMoved?.forEach((callback) => callback());
  }

  disconnected(): void {
    this.#isConnected = false;
    this.registration.nested.delete(this);
    // A move is a removal with an insertion right after it, so wait a microtask before unmounting.
    if (removed.push(this) === 1) hold(Promise.resolve().then(unmountRemoved));
  }

  attributeChanged(changed: string, text: string | null): void {
    if (this.#ignored?.delete(changed)) return;
    if (changed === DEFER) this.enterPage();
    for (const prop of this.props.declared.values()) {
      if (prop.attribute !== changed || this.#ignored?.delete(prop)) continue;
      this.attempt(() => this.setProp(prop.name, new AttributeText(text)));
      // The prop is as it was, so no render will write the attribute, as when a default is removed.
      if (prop.writeAttribute && this.hasUpdated && !this.queue) {
        afterRender(() => prop.writeAttribute!(this));
      }
    }
  }

  ignoreNext(change: string | PropDefinition): void {
    (this.#ignored ??= new Set()).add(change);
  }

  addController(controller: ReactiveController): void {
    // A new instance would lose a controller that a script has added.
    if (this.instanceForScript()) this.requireInstance("addController");
    (this.controllers ??= new Controllers(this)).add(controller);
  }

  override willRender(job: Job): void {
    if (job !== this) this.controllers?.beforeChange();
  }

  /** Makes the instance without waiting for the first render, if the element may start. */
  instantiateNow(): void {
    if ((this.instance && !this.provisional) || !this.isInPage || this.isHeldBack()) return;
    this.findOwner();
    // What it has made for this one may have to go.
    if (this.owner?.provisional) (this.owner as ElementLifecycle).instantiateNow();
    this.ensureInstance();
  }

  /** The instance that answers a script, which is provisional if the element may not start yet. */
  instanceForScript(): Instance | undefined {
    if (this.instance && !this.provisional) return this.instance;
    for (const hook of beforeEarlyUse) hook(this);
    this.instantiateNow();
    this.ensureProvisional();
    return this.instance;
  }

  readProp(name: string): unknown {
    if (!this.instance && this.#isBeingBound()) this.instantiateNow();
    else this.instanceForScript();
    const value = this.props.get(name);
    return this.provisional ? this.provisional.noteRead(name, value) : value;
  }

  /**
   * Whether the read may be that of a directive such as `live`, in a template that is about to place
   * the element or to hydrate it. A provisional instance would be wasted then.
   */
  #isBeingBound(): boolean {
    const { element } = this;
    return element === elementBeingBound ||
      !!runningJob?.tracker && (this.isInPage || element.getRootNode().nodeType === 11);
  }

  /** The instance, or an error that says why the element's `method` cannot have it. */
  requireInstance(method: string): Instance {
    const instance = this.instanceForScript();
    this.provisional?.noteCall(this.tag, method, !!instance);
    if (instance) return instance;
    throw new Error(
      `<${this.tag}>: ${method}() needs an instance; its constructor has failed, or has not ended`,
    );
  }

  protected override dropInstance(provisional: Provisional): void {
    super.dropInstance(provisional);
    this.controllers = undefined;
  }

  /** Whether it has to wait, as for its parent's hydration or a lazy ancestor's code. */
  protected isHeldBack(): boolean {
    return this.element.hasAttribute(DEFER) || !startGates.every((mayPass) => mayPass(this));
  }

  protected mayStart(): boolean {
    const { depth, element } = this;
    this.findOwner();
    // It was queued before its ancestors were known. Queue it again, so that they run first.
    if (this.depth > depth) {
      this.schedule();
      return false;
    }
    // A component that renders its own tag twice runs out of memory long before the scheduler's
    // limit on depth, so the elements are counted too.
    const count = this.isNested ? this.registration.nested.add(this).size : 0;
    if (count === MAX_NESTED + 1) throw nestingLoopError(this.tag);
    if (count > MAX_NESTED || this.isHeldBack()) return false;
    if (!isBeingParsed(element)) return true;
    whenParserMoves(element.ownerDocument, () => this.schedule());
    return false;
  }

  protected adopt({ ObservedProperties: names }: Instance): void {
    // A controller or a hook may ask the element for its root before the first render.
    if (this.definition.shadow && !this.provisional) this.surface ??= new DomRenderTarget(this);
    if (!this.provisional) this.whenPlaced?.();
    const prototype = Object.getPrototypeOf(this.element);
    for (const name of (names ?? []) as string[]) {
      if (!this.props.declared.has(name)) {
        declarePlainProp(this.definition, name, { attribute: false });
      }
      if (!Object.hasOwn(prototype, name)) exposeProp(prototype, name);
      this.#takeOwnProperty(name);
    }
  }

  protected commit(result: unknown): void {
    if (this.definition.reflects) {
      for (const prop of this.props.declared.values()) prop.writeAttribute?.(this);
    }
    const hasRender = this.instance!.render;
    if (!hasRender && !this.definition.shadow) return;
    (this.surface ??= new DomRenderTarget(this)).show(hasRender ? result : html`<slot></slot>`);
  }

  protected suspend(): void {
    this.surface?.suspend();
  }

  /** A property that was set before the upgrade is the element's own, and would hide the accessor. */
  #takeOwnProperty(name: string): boolean {
    const element = this.element as unknown as Record<string, unknown>;
    if (!Object.hasOwn(element, name)) return false;
    this.setProp(name, element[name]);
    return delete element[name];
  }

  protected findOwner(): void {
    let node: MaybeHost | null = parentOrHost(this.element);
    while (node && !node[LIFECYCLE]) node = parentOrHost(node);
    this.owner = node?.[LIFECYCLE];
    this.depth = Math.max(this.depth, depthBelow(this.owner));
  }
}
