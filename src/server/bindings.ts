import { computed } from "@preact/signals-core";
import { nothing } from "lit-html";
import { PartType } from "lit-html/directive.js";
import { LIFECYCLE, type MaybeHost } from "../component/element_lifecycle.ts";
import { provide } from "../context/provider.ts";
import { WithContext } from "../context/template_context.ts";
import { CustomProp } from "../jsx/custom_prop.ts";
import { valueOf } from "../reactivity/live_field.ts";
import { CHECKABLE_TAG, type Control, writeControl } from "../template/controls.ts";
import { Model } from "../template/model.ts";
import { isRich, takesObjects, unboundEntries } from "../template/rules.ts";
import { assertText, refusals, type Sink, sinkOf } from "../template/sinks.ts";
import { attributeText, Spread } from "../template/spread.ts";
import type { Binding } from "./compile.ts";
import { argumentsOf, isFrom, resolve } from "./directives.ts";
import type { Scope } from "./scope.ts";
import { isMirrored, type ServerElement } from "./server_element.ts";
import type { ServerLifecycle } from "./server_lifecycle.ts";
import { camelCase } from "../template/names.ts";

/** Browsers keep adding handlers, so any other name that starts with `on` is taken for one. */
const NO_HANDLER = /^on(e|ce|ly|line|going|boarding|set)?$|[^a-z]/;

/** Applies the bindings of one tag to an element, by the rules that hold in a browser. */
export class TagWriter {
  #element: ServerElement;
  #component: ServerLifecycle | undefined;
  #scope: Scope;

  constructor(element: ServerElement, scope: Scope) {
    this.#element = element;
    this.#component = (element as unknown as MaybeHost)[LIFECYCLE] as ServerLifecycle | undefined;
    this.#scope = scope;
  }

  apply(bindings: Binding[], values: unknown[]): void {
    let model: unknown;
    for (const binding of bindings) {
      const value = values[binding.index];
      if (binding.place.name) this.#bind(binding, values);
      else if (isFrom(value, Model)) model = value;
      else if (isFrom(value, Spread)) this.#spread(binding, argumentsOf(value)[0]);
      else if (isFrom(value, WithContext)) {
        const [key, provided] = argumentsOf(value);
        provide(this.#element as never, key, computed(() => valueOf(provided)), this.#scope.author);
      }
    }
    // Last, because it depends on the control's type and value.
    if (model) this.#model(...argumentsOf(model) as [Record<string, unknown>, string?]);
  }

  #bind({ index, place, part, sink }: Binding, values: unknown[]): void {
    const { type, name, strings } = part;
    if (type === PartType.EVENT) return;
    let value = resolve(values[index], part, CustomProp);
    if (isFrom(value, CustomProp)) {
      const [prop, fallback] = argumentsOf(value);
      if (!this.#component?.props.declared.has(name)) value = resolve(fallback, part);
      else return prop === undefined ? undefined : this.#setProperty(name, prop, sink ?? null);
    }
    if (strings) {
      const pieces = strings.slice(1).map((_, at) =>
        at ? resolve(values[index + at], part) : value
      );
      value = pieces.includes(nothing)
        ? nothing
        : strings.map((text, at) => `${text}${pieces[at] ?? ""}`).join("");
    }

    if (type === PartType.BOOLEAN_ATTRIBUTE) {
      this.#element.toggleAttribute(name, !!value && value !== nothing);
    } else if (type === PartType.PROPERTY) {
      this.#setProperty(name, value === nothing ? undefined : value, sink ?? null);
    } else if (name.toLowerCase() === "onbindprops") {
      const props = typeof value === "function" ? value() : value;
      for (const [key, prop] of unboundEntries(place, props)) {
        this.#component ? this.#setProp(key, prop) : this.#setProperty(key, prop);
      }
    } else if (value === nothing || (typeof value === "function" && /^(on|ref$)/i.test(name))) {
      return;
    } else if (!isRich(value) || !takesObjects(place)) {
      this.#setAttribute(name, value ?? "", sink ?? null);
    } else if (value != null) {
      const camelName = camelCase(name);
      this.#setProperty(camelName, value);
    }
  }

  #spread({ place }: Binding, props: unknown): void {
    const isCustom = this.#element.localName.includes("-");
    for (const [name, given] of unboundEntries(place, valueOf(props))) {
      const value = valueOf(given);
      if (value === undefined || value === nothing) continue;
      const isProperty = this.#component?.props.declared.has(name) ||
        (!/-|^(class|style)$/.test(name) &&
          (isCustom || sinkOf(this.#element.localName, name) === "markup" ||
            isMirrored(this.#element, name)));
      if (isProperty) this.#setProperty(name, value);
      else if (
        value !== null && typeof value !== "function" && (value !== false || name.includes("-"))
      ) {
        this.#guard(() =>
          this.#setAttribute(name, attributeText(this.#element.localName, name, value))
        );
      }
    }
  }

  #model(holder: Record<string, unknown>, key = "value"): void {
    const element = this.#element;
    const value = valueOf(holder[key]);
    if (element.localName === "select") element.selected = value;
    else if (element.localName.includes("-")) this.#modelCustom(value);
    else writeControl(element as Control, value, value);
  }

  /** A component has not started yet, so a stand-in shows which prop a browser would write. */
  #modelCustom(value: unknown): void {
    const props = this.#component?.props;
    const flag = ["checked", "selected"].find((name) => props?.declared.has(name));
    const { localName } = this.#element;
    const isCheckable = typeof value === "boolean" || CHECKABLE_TAG.test(localName);
    if (!flag || !isCheckable) return this.#setProperty("value", value);
    const control: Control = { localName, value: props!.get("value"), [flag]: false };
    const offered = control.value;
    writeControl(control, value, value);
    if (control.value !== offered) this.#setProperty("value", value);
    else this.#setProperty(flag, Reflect.get(control, flag));
  }

  #setProp(name: string, value: unknown): void {
    this.#component!.setProp(name, value);
    this.#send(name, value);
  }

  #setProperty(name: string, value: unknown, sink = this.#sinkOf(name)): void {
    const element = this.#element;
    if (!this.#isText(sink, name, value)) return;
    if (this.#component?.props.declared.has(name)) this.#setProp(name, value);
    else if (isMirrored(element, name)) Reflect.set(element, name, value);
    // It may be one of the instance's `ObservedProperties`. The element's own members are not for data.
    else if (this.#component && !(name in element)) {
      Reflect.set(element, name, value);
      this.#send(name, value);
    }
  }

  #send(name: string, value: unknown): void {
    if (!this.#scope.author) this.#scope.session.transfer.addProp(this.#component!, name, value);
  }

  #setAttribute(name: string, value: unknown, sink = this.#sinkOf(name)): void {
    const element = this.#element;
    const lowerName = name.toLowerCase();
    const isHandler = lowerName.startsWith("on") && !NO_HANDLER.test(lowerName);
    if (isHandler && !value) return;
    if (
      isHandler &&
      [...this.#component?.props.declared.values() ?? []].some((prop) =>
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
    return sinkOf(this.#element.localName, name) ?? null;
  }

  #isText(sink: Sink | null, name: string, value: unknown): boolean {
    return !sink || this.#guard(() => assertText(sink, this.#element.localName, name, value));
  }

  /** Says whether `check` passed. */
  #guard(check: () => void): boolean {
    try {
      check();
      return true;
    } catch (error) {
      refuse(error, this.#scope);
      return false;
    }
  }
}

/** Reports a value that was left out. */
export function refuse(error: unknown, { author }: Scope): void {
  refusals.add(error as object);
  if (author) author.report(error);
  else console.error(error);
}
