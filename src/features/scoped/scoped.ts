import {
  type ComponentFeature,
  type Definition,
  definitions,
  type ScopedElements,
} from "../../core/component/definition.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import { Lifecycle, rootWatchers, startGates } from "../../core/component/lifecycle.ts";
import { addFeature } from "../../core/injection/features.ts";
import type { Class } from "../../core/injection/token.ts";
import { runningJob } from "../../core/reactivity/scheduler.ts";
import { renderingScope } from "../app/app.ts";
import {
  type ClassesByTag,
  type ElementRegistry,
  globalRegistry,
  ScopedRegistry,
} from "./registry.ts";
import { PolyfilledRegistry } from "./polyfilled_registry.ts";
import { assertTag } from "../../core/component/define.ts";
import { assertStyles } from "../../core/component/styles.ts";

function createRegistry(entries: ClassesByTag): ElementRegistry {
  // The polyfill also replaces the registries of a browser that has its own.
  if ("importNode" in ShadowRoot.prototype) return new PolyfilledRegistry(entries);
  // WebKitGTK 2.50 has `initialize` and none of the rest, so do not test for that.
  if ("customElementRegistry" in document) return new ScopedRegistry(entries);
  return globalRegistry(entries);
}

class ScopedElementSet implements ScopedElements {
  #given: Record<string, Class>;
  #entries: ClassesByTag | undefined;
  #registry: ElementRegistry | undefined;

  constructor(given: Record<string, Class>) {
    this.#given = given;
  }

  get entries(): ClassesByTag {
    if (this.#entries) return this.#entries;
    const entries = new Map(Object.entries(this.#given));
    for (const [tag, Class] of entries) assertClass(tag, Class);
    return this.#entries = entries;
  }

  /** Made for the first shadow root, so that loading a library needs no DOM and takes no tag. */
  get registry(): ElementRegistry {
    return this.#registry ??= createRegistry(this.entries);
  }

  declare(definition: Definition): void {
    const { Class, selector, shadow, elements = this } = definition;
    // A subclass's own `elements` replace those of its base.
    if (elements !== this) return;
    addFeature(Class, "elements", this as ComponentFeature);
    if (!shadow) {
      throw new TypeError(
        `<${selector}>: scoped elements need a shadow root; give it shadow: true, ` +
          `or list them in the component whose root it is in`,
      );
    }
    definition.elements = this;
    // A getter, since there is no registry until a root is attached.
    definition.shadow = Object.defineProperty(
      shadow === true ? { mode: "open" } : { ...shadow },
      "customElementRegistry",
      { get: () => this.registry.forRoot },
    );
  }

  classOf(tag: string): Class | undefined {
    return this.entries.get(tag);
  }

  tagOf(Class: unknown): string | undefined {
    for (const [tag, Listed] of this.entries) if (Listed === Class) return tag;
  }

  importNode(content: Node): Node {
    return this.registry.copy(content as DocumentFragment);
  }
}

/** The scoped elements of the component whose shadow root is `root`, if it has any. */
function elementsOf(root: Node): ScopedElementSet | undefined {
  const host: MaybeHost | undefined = root.nodeType === 11 ? (root as ShadowRoot).host : undefined;
  return host?.[LIFECYCLE]?.definition.elements as ScopedElementSet | undefined;
}

/** A component with no shadow root uses the scoped elements of the root that it is in. */
function assignElements(component: Lifecycle): boolean {
  const { definition, element, instance, provisional } = component;
  // Once it has rendered, lit-html keeps the ones that it was given.
  if (instance && !provisional) return true;
  component.elements = definition.shadow ? definition.elements : elementsOf(element.getRootNode());
  return true;
}

function tagInRenderingComponent(Class: unknown): string | undefined {
  let job = typeof Class === "function" ? runningJob : undefined;
  while (job && !(job instanceof Lifecycle)) job = job.owner;
  return job?.elements?.tagOf(Class);
}

/**
 * For a component's option `elements`: gives its shadow root tags of its own, whatever they mean
 * elsewhere in the page. A value is a component's class or a custom element's.
 *
 * @example
 * ```ts
 * import { Component, html, scoped } from "@mortise/core";
 *
 * @Component({ selector: "acme-icon", register: false })
 * class Icon {}
 *
 * @Component({ selector: "acme-button", elements: scoped({ "acme-icon": Icon }) })
 * class Button {
 *   render() {
 *     return html`<button><acme-icon></acme-icon><slot></slot></button>`;
 *   }
 * }
 * ```
 */
export function scoped(elements: Record<string, Class>): ScopedElements {
  assertEntries(elements);
  if (!renderingScope.tagOf) {
    renderingScope.tagOf = tagInRenderingComponent;
    startGates.push(assignElements);
    rootWatchers.push((root) => elementsOf(root)?.registry.adopt(root));
  }
  return new ScopedElementSet(elements);
}

/** Leaves a getter unread, since it is for a class that does not exist yet. */
function assertEntries(given: Record<string, Class>): void {
  if (typeof given !== "object" || !given || Symbol.iterator in given) {
    throw new TypeError('scoped() takes an object of tags and classes: { "acme-icon": Icon }');
  }
  for (const tag of Object.keys(given)) {
    assertTag(tag);
    if (!Object.getOwnPropertyDescriptor(given, tag)!.get) assertClass(tag, given[tag]);
  }
}

function assertClass(tag: string, Class: Class): void {
  const problem = problemWith(Class);
  if (problem) throw new TypeError(`scoped(): <${tag}> ${problem}`);
  if (definitions.has(Class)) assertStyles(definitions.get(Class)!);
}

function problemWith(Class: Class): string | undefined {
  if (typeof Class !== "function") {
    return `needs a class, and is given ${typeof Class}; give one that is declared later by a getter`;
  }
  const { name, prototype } = Class;
  const definition = definitions.get(Class);
  if (definition?.root) return `cannot be ${name}, the page's root component; use define(${name})`;
  if (definition?.extends) {
    return `cannot be ${name}: a scoped registry takes no customised built-in`;
  }
  // With no DOM, a custom element extends a stub, and cannot be told from any other class.
  if (definition || !globalThis.document || prototype instanceof HTMLElement) return;
  return `cannot be ${name || "this class"}, which is neither an HTMLElement nor a component ` +
    `of this copy of Mortise; give it @Component`;
}
