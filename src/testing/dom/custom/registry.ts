// linkedom's registry does not look into shadow roots, nor at the light children of their hosts.
import { expose, watchers } from "../base/patch.ts";
import { withReactions } from "../base/reactions.ts";
import { deepElements } from "../base/walk.ts";
import {
  customized,
  definitionsByClass,
  definitionsByName,
  type ElementDefinition,
  enqueueCallback,
  findDefinition,
  tryUpgrade,
} from "./definitions.ts";

const CALLBACKS =
  "connected disconnected adopted attributeChanged formAssociated formReset formDisabled"
    .split(" ").map((name) => `${name}Callback`);

const RESERVED =
  /^(annotation-xml|color-profile|missing-glyph|font-face(-(src|uri|format|name))?)$/;

/**
 * Whether a custom element may be called `name`: the standard's whole rule, as `define` needs. The
 * core's `isCustomElement` would load lit-html, which must not happen before there is a DOM.
 */
export function isCustomName(name: string): boolean {
  return /^[a-z][^A-Z\s/>\0]*$/.test(name) && name.includes("-") && !RESERVED.test(name);
}

function assertName(name: string): void {
  if (isCustomName(name)) return;
  throw new DOMException(`"${name}" is not a valid custom element name`, "SyntaxError");
}

class CustomElementRegistry {
  #waiting = new Map<string, ((Class: CustomElementConstructor) => void)[]>();

  define(name: string, Class: CustomElementConstructor, options?: ElementDefinitionOptions): void {
    if (typeof Class !== "function") throw new TypeError(`<${name}> needs a class`);
    assertName(name);
    if (definitionsByName.has(name) || definitionsByClass.has(Class)) {
      throw new DOMException(`<${name}> or its class is already defined`, "NotSupportedError");
    }
    if (options?.extends && isCustomName(options.extends)) {
      throw new DOMException(`<${name}> can only extend a built-in element`, "NotSupportedError");
    }
    const callbacks = Object.fromEntries(CALLBACKS.map((key) => [key, Class.prototype[key]]));
    const observed = callbacks.attributeChangedCallback && Reflect.get(Class, "observedAttributes");
    const definition: ElementDefinition = {
      name,
      localName: options?.extends ?? name,
      Class,
      observedAttributes: new Set(observed),
      formAssociated: !!Reflect.get(Class, "formAssociated"),
      callbacks,
      upgrading: [],
    };
    definitionsByName.set(name, definition);
    definitionsByClass.set(Class, definition);
    withReactions(() => {
      for (const element of deepElements(document)) {
        if (findDefinition(element) === definition) tryUpgrade(element);
      }
      for (const resolve of this.#waiting.get(name) ?? []) resolve(Class);
      this.#waiting.delete(name);
    });
  }

  get(name: string): CustomElementConstructor | undefined {
    return definitionsByName.get(name)?.Class;
  }

  getName(Class: CustomElementConstructor): string | null {
    return definitionsByClass.get(Class)?.name ?? null;
  }

  upgrade(root: Node): void {
    withReactions(() => deepElements(root).forEach(tryUpgrade));
  }

  whenDefined(name: string): Promise<CustomElementConstructor> {
    return new Promise((resolve) => {
      assertName(name);
      const Class = this.get(name);
      if (Class) resolve(Class);
      else this.#waiting.set(name, [...this.#waiting.get(name) ?? [], resolve]);
    });
  }
}

export function installCustomElements(): void {
  expose({ CustomElementRegistry, customElements: new CustomElementRegistry() });

  watchers.children.push(({ parent, added, removed }) => {
    if (!parent.isConnected) return;
    for (const element of removed.flatMap(deepElements)) {
      enqueueCallback(element, "disconnectedCallback");
    }
    for (const element of added.flatMap(deepElements)) {
      if (customized.has(element)) enqueueCallback(element, "connectedCallback");
      else tryUpgrade(element);
    }
  });
  watchers.attribute.push(({ element, name, oldValue, value }) => {
    if (!customized.get(element)?.observedAttributes.has(name)) return;
    enqueueCallback(element, "attributeChangedCallback", [name, oldValue, value, null]);
  });
  watchers.adoption.push((element, oldDocument) => {
    enqueueCallback(element, "adoptedCallback", [oldDocument, element.ownerDocument]);
  });
}
