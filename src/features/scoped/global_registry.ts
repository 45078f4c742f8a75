import { define, definitionsByTag } from "../../core/component/define.ts";
import { definitions } from "../../core/component/definition.ts";
import type { Class } from "../../core/injection/token.ts";
import { type ClassesByTag, defineIn, type ElementRegistry, initialize } from "./registry.ts";

/** The plain classes that were defined here, since the page's registry may hold only a subclass. */
const plainByTag = /* @__PURE__ */ new Map<string, Class>();

function classOfGlobalTag(tag: string): unknown {
  return definitionsByTag.get(tag)?.Class ?? plainByTag.get(tag) ?? customElements.get(tag);
}

/** For a page with no scoped registries, where the tags can only be defined for all. */
export class GlobalRegistry implements ElementRegistry {
  constructor(entries: ClassesByTag) {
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
  }

  /** WebKitGTK 2.50 can keep a root from the page's registry, though it can make no other. */
  adopt(root: ShadowRoot): void {
    initialize(customElements, root);
  }

  copy(content: DocumentFragment): Node {
    return document.importNode(content, true);
  }
}
