// For @webcomponents/scoped-custom-element-registry, which follows an earlier draft of the standard.
import { isCustomElement } from "../../core/template/binding_kinds.ts";
import { deepestFocus } from "../../core/template/each/nodes.ts";
import { SERVER_RENDERED } from "../app/written.ts";
import { ScopedRegistry } from "./registry.ts";

/** The polyfill wraps these on a class's prototype, to call `attributeChangedCallback`. */
const WRAPPED = ["setAttribute", "removeAttribute", "toggleAttribute"];

export class PolyfilledRegistry extends ScopedRegistry {
  override readonly forRoot = undefined;
  /** The polyfill makes elements through a shadow root, and any that has the registry will do. */
  #factoryRoot = document.createElement("div").attachShadow(
    { mode: "open", registry: this.registry } as ShadowRootInit,
  ) as ShadowRoot & Pick<Document, "importNode">;

  protected override attachTo(root: ShadowRoot): void {
    const { registry } = this;
    Object.assign(root, { registry, customElements: registry });
    const misbound = [...root.querySelectorAll("*")].filter((element) => this.#isMisbound(element));
    const focused = misbound.length ? deepestFocus(root) : null;
    for (const element of misbound) this.#replace(element);
    focused?.focus({ preventScroll: true });
  }

  protected override importNode(content: DocumentFragment): Node {
    return this.#factoryRoot.importNode(content, true);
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
   * Whether a server-rendered element has missed this registry. The polyfill binds one to the
   * page's for good, and never sees one in a root with `shadowrootcustomelementregistry`.
   */
  #isMisbound(element: Element): boolean {
    const tag = element.localName;
    return this.entries.has(tag)
      ? !(element instanceof this.registry.get(tag)!)
      : isCustomElement(tag) && !element.matches(":defined");
  }

  /** Swaps in a copy from this registry. A closed root cannot move, and is rendered anew. */
  #replace(element: Element): void {
    const copy = this.#factoryRoot.importNode(element, false);
    const root = element.hasAttribute(SERVER_RENDERED) && element.shadowRoot;
    if (root) {
      (copy.shadowRoot ?? copy.attachShadow(optionsOf(root))).replaceChildren(...root.childNodes);
    }
    copy.append(...element.childNodes);
    element.replaceWith(copy);
  }
}

function optionsOf({ mode, delegatesFocus, clonable, serializable }: ShadowRoot): ShadowRootInit {
  return { mode, delegatesFocus, clonable, serializable };
}
