import { hostClassFor } from "../../core/component/define.ts";
import { definitions } from "../../core/component/definition.ts";
import { beforeDefine } from "../../core/component/extension_points.ts";
import type { Entries } from "./entries.ts";

/** How a page gives some tags their classes. */
export interface Registry {
  /** What `attachShadow` takes as `customElementRegistry`. */
  readonly forRoot?: CustomElementRegistry;
  /** Makes the tags hold in a shadow root: a new one, or one that a server wrote. */
  adopt(root: ShadowRoot): void;
  /** Copies a template's content for such a root. */
  copy(content: DocumentFragment): Node;
}

/** Gives `registry` to a root that a server wrote with none, in a browser that has left it so. */
export function initialize(registry: CustomElementRegistry, root: ShadowRoot): void {
  (registry as { initialize?(root: Node): void }).initialize?.(root);
  // WebKit's `initialize` upgrades nothing, and its polyfill for `extends` upgrades only elements.
  for (const child of [...root.children]) registry.upgrade(child);
}

/** A registry takes a class once, so a second tag gets a subclass. */
export function defineIn(
  registry: CustomElementRegistry,
  tag: string,
  Class: CustomElementConstructor,
): void {
  try {
    registry.define(tag, Class);
  } catch (error) {
    // The polyfill's build has no `getName` to ask first. Any other refusal comes again.
    if (registry.get(tag)) throw error;
    registry.define(tag, class extends Class {});
  }
}

/**
 * A registry apart from the page's. The standard lets none inherit, so this one takes on each of
 * the page's tags that it meets.
 */
export abstract class ScopedRegistry implements Registry {
  protected readonly registry: CustomElementRegistry = new CustomElementRegistry();
  #tags: Set<string>;
  #templates = new WeakSet<DocumentFragment>();

  constructor(protected readonly entries: Entries) {
    this.#tags = new Set(entries.keys());
    for (const hook of beforeDefine) hook();
    for (const [tag, Class] of entries) {
      const definition = definitions.get(Class);
      this.define(tag, definition ? hostClassFor(tag, definition) : Class as never);
    }
  }

  protected abstract claim(root: ShadowRoot): void;
  protected abstract importNode(content: DocumentFragment): Node;

  adopt(root: ShadowRoot): void {
    this.#inherit(root);
    this.claim(root);
  }

  copy(content: DocumentFragment): Node {
    if (!this.#templates.has(content)) {
      this.#inherit(content);
      this.#templates.add(content);
    }
    return this.importNode(content);
  }

  protected define(tag: string, Class: CustomElementConstructor): void {
    defineIn(this.registry, tag, Class);
  }

  #inherit(parent: ParentNode): void {
    for (const element of parent.querySelectorAll("*")) {
      const is = element.getAttribute("is");
      const tag = element.localName;
      if (is?.includes("-")) {
        throw new Error(
          `<${tag} is="${is}"> cannot work among scoped elements, whose registry takes no customised ` +
            `built-in; put it in a component that has a shadow root and no elements`,
        );
      }
      if (!tag.includes("-") || this.#tags.has(tag)) continue;
      this.#tags.add(tag);
      this.#inheritTag(tag);
    }
  }

  #inheritTag(tag: string): void {
    const Class = customElements.get(tag);
    if (Class) return this.define(tag, Class);
    // It rejects for a name that no custom element may have, such as SVG's `font-face`.
    customElements.whenDefined(tag).then((Class) => this.define(tag, Class), () => {});
  }
}
