// For @webcomponents/scoped-custom-element-registry, which follows an earlier draft of the standard.
import { deepestFocus } from "../../core/template/each/nodes.ts";
import { WRITTEN } from "../app/written.ts";
import { ScopedRegistry } from "./registry.ts";

/** The polyfill wraps these on a class's prototype, to call `attributeChangedCallback`. */
const WRAPPED = ["setAttribute", "removeAttribute", "toggleAttribute"];

export function hasPolyfill(): boolean {
  return "importNode" in ShadowRoot.prototype;
}

export class PolyfilledRegistry extends ScopedRegistry {
  /** The polyfill makes elements through a shadow root, and any that has the registry will do. */
  #maker = document.createElement("div").attachShadow(
    { mode: "open", registry: this.registry } as ShadowRootInit,
  ) as ShadowRoot & Pick<Document, "importNode">;

  protected claim(root: ShadowRoot): void {
    const { registry } = this;
    Object.assign(root, { registry, customElements: registry });
    const strays = [...root.querySelectorAll("*")].filter((element) => this.#isStray(element));
    const focused = strays.length ? deepestFocus(root) : null;
    for (const stray of strays) this.#replace(stray);
    focused?.focus({ preventScroll: true });
  }

  protected importNode(content: DocumentFragment): Node {
    return this.#maker.importNode(content, true);
  }

  /** Each further registry would wrap the methods again, and the class hear of each change twice. */
  protected override define(tag: string, Class: CustomElementConstructor): void {
    const methods = WRAPPED.filter((name) => Object.hasOwn(Class.prototype, name))
      .map((name) => [name, Class.prototype[name]]);
    super.define(tag, Class);
    if (methods.length < WRAPPED.length) return;
    Object.assign(this.registry.get(tag)!.prototype, Object.fromEntries(methods));
  }

  /**
   * The polyfill ties what a server wrote to the page's registry, for good. A browser that knows
   * `shadowrootcustomelementregistry` ties it to none, and then the polyfill never sees it.
   */
  #isStray(element: Element): boolean {
    const tag = element.localName;
    return this.entries.has(tag)
      ? !(element instanceof this.registry.get(tag)!)
      : tag.includes("-") && !element.matches(":defined");
  }

  /** A copy gets all that was in the element. A closed root cannot move, and is rendered anew. */
  #replace(stray: Element): void {
    const copy = this.#maker.importNode(stray, false);
    const view = stray.hasAttribute(WRITTEN) && stray.shadowRoot;
    if (view) {
      (copy.shadowRoot ?? copy.attachShadow(optionsOf(view))).replaceChildren(...view.childNodes);
    }
    copy.append(...stray.childNodes);
    stray.replaceWith(copy);
  }
}

function optionsOf({ mode, delegatesFocus, clonable, serializable }: ShadowRoot): ShadowRootInit {
  return { mode, delegatesFocus, clonable, serializable };
}
