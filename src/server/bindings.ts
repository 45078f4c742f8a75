import { nothing } from "lit-html";
import { PartType } from "lit-html/directive.js";
import { LIFECYCLE, type MaybeHost } from "../core/component/element_lifecycle.ts";
import { camelCase } from "../core/template/names.ts";
import { isRich, takesObjects, unboundEntries } from "../core/template/rules.ts";
import { assertText, type Sink, sinkOf } from "../core/template/sinks.ts";
import type { Binding } from "./compile.ts";
import { PROPERTY_NAMES, propertyOf } from "./properties.ts";
import { refuse } from "./refuse.ts";
import type { Scope } from "./scope.ts";
import type { ServerElement } from "./server_element.ts";
import type { ServerLifecycle } from "./server_lifecycle.ts";
import { Action, type Tag } from "./values/stand_in.ts";

/** Browsers keep adding handlers, so any other name that starts with `on` is taken for one. */
const NO_HANDLER = /^on(e|ce|ly|line|going|boarding|set)?$|[^a-z]/;

/** Applies the bindings of one tag to an element, by the rules that hold in a browser. */
export class TagWriter implements Tag {
  readonly element: ServerElement;
  readonly component: ServerLifecycle | undefined;
  #scope: Scope;

  constructor(element: ServerElement, scope: Scope) {
    this.element = element;
    this.component = (element as unknown as MaybeHost)[LIFECYCLE] as ServerLifecycle | undefined;
    this.#scope = scope;
  }

  /** Takes a resolved value for each binding. */
  apply(bindings: Binding[], values: unknown[]): void {
    let last: number | undefined;
    for (let at = 0; at < bindings.length; at++) {
      const value = values[at];
      if (!(value instanceof Action)) this.bind(bindings[at], value);
      else if (value.isLast) last = at;
      else value.run(this, bindings[at]);
    }
    if (last !== undefined) (values[last] as Action).run(this, bindings[last]);
  }

  bind({ place, part: { type, name }, sink }: Binding, value: unknown): void {
    if (!name || type === PartType.EVENT) return;
    if (type === PartType.BOOLEAN_ATTRIBUTE) {
      this.element.toggleAttribute(name, !!value && value !== nothing);
    } else if (type === PartType.PROPERTY) {
      this.setProperty(name, value === nothing ? undefined : value, sink ?? null);
    } else if (name.toLowerCase() === "onbindprops") {
      const props = typeof value === "function" ? value() : value;
      for (const [key, prop] of unboundEntries(place, props)) {
        this.component ? this.#setProp(key, prop) : this.setProperty(key, prop);
      }
    } else if (value === nothing || (typeof value === "function" && /^(on|ref$)/i.test(name))) {
      return;
    } else if (!isRich(value) || !takesObjects(place)) {
      this.setAttribute(name, value ?? "", sink ?? null);
    } else if (value != null) {
      const camelName = camelCase(name);
      this.setProperty(camelName, value);
    }
  }

  #setProp(name: string, value: unknown): void {
    this.component!.setProp(name, this.#handOver(name, value));
  }

  setProperty(name: string, value: unknown, sink: Sink | null = this.#sinkOf(name)): void {
    const element = this.element;
    if (!this.#isText(sink, name, value)) return;
    if (this.component?.props.declared.has(name)) this.#setProp(name, value);
    else if (propertyOf(element, name)) Reflect.set(element, name, value);
    // It may be one of the instance's `ObservedProperties`. The element's own members are not for data.
    else if (this.component && (PROPERTY_NAMES.has(name) || !(name in element))) {
      Reflect.set(element, name, this.#handOver(name, value));
    }
  }

  /** The page's own template may serve every request, and does not run again in the browser. */
  #handOver(name: string, value: unknown): unknown {
    const { author, session } = this.#scope;
    if (author) return value;
    session.transfer.addProp(this.component!, name, value);
    return session.copy(value);
  }

  setAttribute(name: string, value: unknown, sink: Sink | null = this.#sinkOf(name)): void {
    const element = this.element;
    const lowerName = name.toLowerCase();
    const isHandler = lowerName.startsWith("on") && !NO_HANDLER.test(lowerName);
    if (isHandler && !value) return;
    if (
      isHandler &&
      [...this.component?.props.declared.values() ?? []].some((prop) =>
        prop.attribute === lowerName
      )
    ) {
      // The component gets its prop, and the page no attribute that could be a handler.
      return element.attributeChangedCallback(lowerName, null, String(value));
    }
    if (this.#isText(isHandler ? "code" : sink, name, value)) element.setAttribute(name, value);
  }

  /** For a name that the template's source does not give. */
  #sinkOf(name: string): Sink | null {
    return sinkOf(this.element.localName, name) ?? null;
  }

  #isText(sink: Sink | null, name: string, value: unknown): boolean {
    return !sink || this.guard(() => assertText(sink, this.element.localName, name, value));
  }

  guard(check: () => void): boolean {
    try {
      check();
      return true;
    } catch (error) {
      refuse(error, this.#scope.author);
      return false;
    }
  }
}
