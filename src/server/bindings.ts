import { nothing } from "lit-html";
import { LIFECYCLE, type MaybeHost } from "../core/component/host.ts";
import {
  isCustomElement,
  isNativeHandler,
  isRich,
  isUnsetByNull,
  type Sink,
  sinkOf,
} from "../core/template/binding_kinds.ts";
import { dropAttribute, spellsNull } from "../core/template/built_in_elements.ts";
import { camelCase } from "../core/template/names.ts";
import { type BindingPlace, unboundEntries } from "../core/template/scan.ts";
import { assertText } from "../core/template/sinks.ts";
import type { BindingStep } from "./compile.ts";
import { PROPERTY_NAMES, propertyOf } from "./properties.ts";
import { refuse, type ServerLifecycle } from "./server_lifecycle.ts";
import type { Scope } from "./scope.ts";
import type { ServerElement } from "./server_element.ts";

/** A value that does something to its tag, in place of being written. `spread` becomes one. */
export class TagEffect {
  /** `isLast` has it wait for the tag's other bindings. */
  constructor(
    readonly run: (tag: TagBinder, place: BindingPlace) => void,
    readonly isLast = false,
  ) {}
}

/**
 * Applies the bindings of one tag to a server's element, so that it ends as a browser's does after the
 * first render. `core/template/rules.ts` is the browser's side of this.
 */
export class TagBinder {
  readonly component: ServerLifecycle | undefined;

  constructor(readonly element: ServerElement, private scope: Scope) {
    this.component = (element as unknown as MaybeHost)[LIFECYCLE] as ServerLifecycle | undefined;
  }

  get isCustom(): boolean {
    return isCustomElement(this.element.localName, this.element.hasAttribute("is"));
  }

  /** Takes a resolved value for each binding. */
  apply(bindings: BindingStep[], values: unknown[]): void {
    let last: number | undefined;
    for (let at = 0; at < bindings.length; at++) {
      const value = values[at];
      if (!(value instanceof TagEffect)) this.bind(bindings[at].place, value);
      else if (value.isLast) last = at;
      else value.run(this, bindings[at].place);
    }
    if (last !== undefined) (values[last] as TagEffect).run(this, bindings[last].place);
  }

  /** Does what the binding at `place` does with a plain value. */
  bind(place: BindingPlace, value: unknown): void {
    const { kind, name, sink, isWhole, toAttribute } = place;
    const element = this.element as ServerElement & Element;
    if (kind === "directive" || kind === "listener") return;
    if (kind === "boolean") element.toggleAttribute(name, !!value && value !== nothing);
    else if (kind === "property") {
      // At a first render lit-html writes no `nothing`, so the property keeps its default.
      if (value !== nothing) this.setProperty(name, value, sink ?? null);
      else if (
        name !== "value" && isUnsetByNull(name, place.isCustom) && spellsNull(element, name)
      ) dropAttribute(element, name);
    } else {
      if (isWhole && kind === "props") this.#setProps(place, value);
      if (isWhole) value = toAttribute?.(value, { element, name }) ?? value;
      if (value === nothing) return;
      const isProp = isWhole && place.isCustom && isRich(value);
      if (!isProp) this.setAttribute(name, value, sink);
      else if (value != null) this.setProperty(camelCase(name), value);
    }
  }

  #setProps(place: BindingPlace, given: unknown): void {
    const props = typeof given === "function" ? given() : given;
    for (const [name, value] of unboundEntries(place, props)) {
      if (!this.component) this.setProperty(name, value);
      else if (this.#allows(sinkOf(place.tag, name), name, value)) this.#setProp(name, value);
    }
  }

  #setProp(name: string, value: unknown): void {
    this.component!.setProp(name, this.#handOver(name, value));
  }

  /** `sink` is looked up unless it is given. `null` says that there is none. */
  setProperty(
    name: string,
    value: unknown,
    sink: Sink | null | undefined = sinkOf(this.element.localName, name),
  ): void {
    const element = this.element;
    if (!this.#allows(sink, name, value)) return;
    if (this.component?.props.declared.has(name)) this.#setProp(name, value);
    else if (propertyOf(element, name)) {
      const isEmptied = value == null && name === "value" && isUnsetByNull(name, this.isCustom);
      Reflect.set(element, name, isEmptied ? "" : value);
    } else if (this.component && (PROPERTY_NAMES.has(name) || !(name in element))) {
      // It may be one of the instance's `ObservedProperties`. The element's own members are not for data.
      Reflect.set(element, name, this.#handOver(name, value));
    }
  }

  /**
   * The page's own template does not run again in the browser, so what it binds is sent along. It may
   * also serve every request, so the component gets a copy.
   */
  #handOver(name: string, value: unknown): unknown {
    const { author, session } = this.scope;
    if (author) return value;
    session.transfer.addProp(this.component!, name, value);
    return session.copy(value);
  }

  setAttribute(name: string, value: unknown, sink: Sink | undefined): void {
    const element = this.element as ServerElement & Element;
    if (isNativeHandler(element, name)) {
      const lowerName = name.toLowerCase();
      const props = [...this.component?.props.declared.values() ?? []];
      // The component gets its prop, and the page no attribute that could be a handler.
      if (props.some(({ attribute }) => attribute === lowerName)) {
        return element.attributeChangedCallback(lowerName, null, String(value));
      }
      sink = "code";
    }
    if (this.#allows(sink, name, value)) element.setAttribute(name, value ?? "");
  }

  #allows(sink: Sink | null | undefined, name: string, value: unknown): boolean {
    return !sink || this.guard(() => assertText(sink, this.element.localName, name, value));
  }

  /** Calls `check`, and says whether it passed. What it throws is reported as a refused value. */
  guard(check: () => void): boolean {
    try {
      check();
      return true;
    } catch (error) {
      refuse(error, this.scope.author);
      return false;
    }
  }
}
