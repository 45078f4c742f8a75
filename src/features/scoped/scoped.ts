import type {
  ComponentFeature,
  Definition,
  ScopedElements,
} from "../../core/component/definition.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/element_lifecycle.ts";
import { rootWatchers, startGates } from "../../core/component/extension_points.ts";
import { Lifecycle } from "../../core/component/lifecycle.ts";
import { addFeature } from "../../core/injection/features.ts";
import type { Class } from "../../core/injection/token.ts";
import { runningJob } from "../../core/reactivity/scheduler.ts";
import { runningView } from "../app/app.ts";
import { assertEntries, type Entries, readEntries } from "./entries.ts";
import { GlobalRegistry } from "./global_registry.ts";
import { hasPolyfill, PolyfilledRegistry } from "./polyfilled_registry.ts";
import type { Registry } from "./registry.ts";
import { hasStandard, StandardRegistry } from "./standard_registry.ts";

function createRegistry(entries: Entries): Registry {
  // The polyfill also replaces the registries of a browser that has its own.
  if (hasPolyfill()) return new PolyfilledRegistry(entries);
  return hasStandard() ? new StandardRegistry(entries) : new GlobalRegistry(entries);
}

class Elements implements ScopedElements {
  #given: Record<string, Class>;
  #entries: Entries | undefined;
  #registry: Registry | undefined;

  constructor(given: Record<string, Class>) {
    this.#given = given;
  }

  get entries(): Entries {
    return this.#entries ??= readEntries(this.#given);
  }

  /** Made for the first shadow root, so that loading a library needs no DOM and takes no tag. */
  get registry(): Registry {
    return this.#registry ??= createRegistry(this.entries);
  }

  declare(definition: Definition): void {
    const { Class, selector, shadow, elements = this } = definition;
    // A subclass that has its own does without its base's.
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

/** The elements that hold in `root`, if it is the shadow root of a component that has some. */
function elementsOf(root: Node): Elements | undefined {
  const host: MaybeHost | undefined = root.nodeType === 11 ? (root as ShadowRoot).host : undefined;
  return host?.[LIFECYCLE]?.definition.elements as Elements | undefined;
}

function assignElements(component: Lifecycle): boolean {
  const { definition, element, instance } = component;
  // Once it has rendered, lit-html keeps the ones that it was given.
  if (instance) return true;
  component.elements = definition.shadow ? definition.elements : elementsOf(element.getRootNode());
  return true;
}

function tagInRunningView(Class: unknown): string | undefined {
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
  if (!runningView.tagOf) {
    runningView.tagOf = tagInRunningView;
    startGates.push(assignElements);
    rootWatchers.push((root) => elementsOf(root)?.registry.adopt(root));
  }
  return new Elements(elements);
}
