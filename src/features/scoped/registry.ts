// Gives a shadow root its own meaning for some tags. There are three ways, and `scoped.ts` picks
// one: the browser's scoped registries, the polyfill's (`polyfilled_registry.ts`), or, with neither,
// the page's one registry, which works only as long as no two classes want the same tag.
//
// It is not enough to attach a root with a registry. An element gets its registry when it is
// created, so each template has to be copied through it (`copy`), and a root that a server rendered
// has to be given it afterwards (`adopt`). Nor does a scoped registry fall back on the page's. So
// before either step, every other custom tag in the markup is defined in it too, with the page's
// class.
import { define, definitionsByTag, hostClassFor } from "../../core/component/define.ts";
import { definitions } from "../../core/component/definition.ts";
import { beforeDefine } from "../../core/component/lifecycle.ts";
import type { Class } from "../../core/injection/token.ts";
import { isCustomElement } from "../../core/template/binding_kinds.ts";

export type ClassesByTag = ReadonlyMap<string, Class>;

export interface ElementRegistry {
  /** What `attachShadow` takes as `customElementRegistry`. */
  readonly forRoot?: CustomElementRegistry;
  /** Applies the registry to a shadow root: a new one, or one that a server rendered. */
  adopt(root: ShadowRoot): void;
  /** Copies a template's content for such a root. */
  copy(content: DocumentFragment): Node;
}

/** Gives `registry` to a server-rendered root that the browser has left without one. */
function initialize(registry: CustomElementRegistry, root: ShadowRoot): void {
  (registry as { initialize?(root: Node): void }).initialize?.(root);
  // WebKit's `initialize` upgrades nothing, and its polyfill for `extends` upgrades only elements.
  for (const child of [...root.children]) registry.upgrade(child);
}

/** A registry takes a class once, so a second tag gets a subclass. */
function defineIn(
  registry: CustomElementRegistry,
  tag: string,
  Class: CustomElementConstructor,
): void {
  try {
    registry.define(tag, Class);
  } catch (error) {
    // The polyfill has no `getName` to check with first. The retry rethrows any other error.
    if (registry.get(tag)) throw error;
    registry.define(tag, class extends Class {});
  }
}

/** The browser's own scoped registry: the scoped tags, and those that it inherits from the page. */
export class ScopedRegistry implements ElementRegistry {
  protected readonly registry: CustomElementRegistry = new CustomElementRegistry();
  readonly forRoot?: CustomElementRegistry = this.registry;
  #tags: Set<string>;
  #templates = new WeakSet<DocumentFragment>();

  constructor(protected readonly entries: ClassesByTag) {
    this.#tags = new Set(entries.keys());
    for (const hook of beforeDefine) hook();
    for (const [tag, Class] of entries) {
      const definition = definitions.get(Class);
      this.define(tag, definition ? hostClassFor(tag, definition) : Class as never);
    }
  }

  adopt(root: ShadowRoot): void {
    this.#inherit(root);
    this.attachTo(root);
  }

  copy(content: DocumentFragment): Node {
    if (!this.#templates.has(content)) {
      this.#inherit(content);
      this.#templates.add(content);
    }
    return this.importNode(content);
  }

  protected attachTo(root: ShadowRoot): void {
    initialize(this.registry, root);
  }

  protected importNode(content: DocumentFragment): Node {
    return document.importNode(content, { customElementRegistry: this.registry } as never);
  }

  protected define(tag: string, Class: CustomElementConstructor): void {
    defineIn(this.registry, tag, Class);
  }

  #inherit(parent: ParentNode): void {
    for (const element of parent.querySelectorAll("*")) {
      const is = element.getAttribute("is");
      const tag = element.localName;
      if (is && isCustomElement(is)) {
        throw new Error(
          `<${tag} is="${is}"> cannot work among scoped elements, whose registry takes no customised ` +
            `built-in; put it in a component that has a shadow root and no elements`,
        );
      }
      if (!isCustomElement(tag) || this.#tags.has(tag)) continue;
      this.#tags.add(tag);
      const Class = customElements.get(tag);
      if (Class) this.define(tag, Class);
      // It rejects for a name that no custom element may have, such as SVG's `font-face`.
      else customElements.whenDefined(tag).then((Class) => this.define(tag, Class), () => {});
    }
  }
}

/** The plain classes that were defined here, since the page's registry may hold only a subclass. */
const plainByTag = /* @__PURE__ */ new Map<string, Class>();

function classOfGlobalTag(tag: string): unknown {
  return definitionsByTag.get(tag)?.Class ?? plainByTag.get(tag) ?? customElements.get(tag);
}

/** For a page with no scoped registries, where the tags can only be defined for all. */
export function globalRegistry(entries: ClassesByTag): ElementRegistry {
  const missing = [...entries].filter(([tag, Class]) => classOfGlobalTag(tag) !== Class);
  const [taken] = missing.find(([tag]) => classOfGlobalTag(tag)) ?? [];
  if (taken) {
    throw new Error(
      `scoped(): another class has the tag <${taken}>, and there are no scoped registries here ` +
        `to keep them apart; load @webcomponents/scoped-custom-element-registry first`,
    );
  }
  for (const [tag, Class] of missing) {
    if (definitions.has(Class)) define(Class, tag);
    else {
      defineIn(customElements, tag, Class as CustomElementConstructor);
      plainByTag.set(tag, Class);
    }
  }
  return {
    // WebKitGTK 2.50 can keep a root from the page's registry, though it can make no other.
    adopt: (root) => initialize(customElements, root),
    copy: (content) => document.importNode(content, true),
  };
}
