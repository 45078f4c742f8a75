import { effect, untracked } from "@preact/signals-core";
import { nothing } from "lit-html";
import { declareProp } from "../../core/component/declare_prop.ts";
import type { ComponentFeature } from "../../core/component/definition.ts";
import { addFormHooks, associateWithForms } from "../../core/component/form_hooks.ts";
import { type ElementLifecycle, LIFECYCLE } from "../../core/component/host.ts";
import { currentHost } from "../../core/component/lifetime.ts";
import { AttributeText } from "../../core/component/props.ts";
import { propText } from "../../core/component/reflection.ts";
import { internalsOf, rootOf } from "../../core/component/roots.ts";
import {
  type FieldDecorator,
  type Fields,
  memberDecorator,
} from "../../core/injection/features.ts";
import { whenMade } from "../../core/injection/injector.ts";
import { checkArguments, checkOptions } from "../../core/injection/options.ts";
import { isPlainData } from "../../core/reactivity/deep_proxy.ts";
import { toRaw } from "../../core/reactivity/raw.ts";
import { onFieldChange } from "../../core/reactivity/live_field.ts";
import { afterRender, runningJob } from "../../core/reactivity/scheduler.ts";
import { followDisabled } from "./follow_disabled.ts";
import {
  addControlMembers,
  type ControlElement,
  CONTROLS,
  customMessage,
  instantiateControl,
  publishers,
  publishIfInactive,
  takeOwnMembers,
} from "./form_control.ts";
import { restored, stateOf, submitted } from "./form_entries.ts";
import { submitOnEnter } from "./submit_on_enter.ts";

/** The options of {@linkcode FormValue}. */
export interface FormValueOptions<T, C> {
  /** Returns a message if the value is not valid. It runs again when something that it read changes. */
  validate?(value: T, component: C): string | false | null | undefined | void;
}

/** For a reset. The prop's own default is the very array or object that the user has been editing. */
const initialValues = new WeakMap<ElementLifecycle, unknown>();

/**
 * Makes the component a form control, and this field its value and the element's `value`.
 * Tell of a user's edit with an `input` event; that of an inner `<input>` gets out by itself.
 *
 * @example
 * ```ts
 * import { Component, FormValue, html, model } from "@mortise/core";
 *
 * @Component({ selector: "post-code" })
 * class PostCode {
 *   @FormValue({ validate: (code: string) => code.length < 4 && "Give four digits" })
 *   value = "";
 *
 *   render() {
 *     return html`<input ${model(this, "value")}>`;
 *   }
 * }
 * ```
 */
export function FormValue<T = never, C = never>(
  options: FormValueOptions<T, C> = {},
): FieldDecorator {
  checkArguments("@FormValue() or @FormValue(options)", arguments, "object|undefined");
  checkOptions("@FormValue", options, "validate");
  const { validate } = options;
  return memberDecorator<ComponentFeature>("FormValue", (name) => ({
    declare(definition) {
      associateWithForms(definition);
      if (!definition.props.has(name)) declareProp(definition, name, { attribute: "value" });
    },

    extendElement(prototype, { selector, props }) {
      const { attribute, reflect } = props.get(name)!;
      if (attribute && reflect) {
        throw new TypeError(
          `<${selector}>: the form value ${name} cannot be reflected, since a reset goes back to ` +
            `its attribute; give it reflect: false, and use @HostBinding for a class to style by`,
        );
      }
      addFormHooks(prototype);
      addControlMembers(prototype);
      if (name !== "value") {
        const accessor = Object.getOwnPropertyDescriptor(prototype, name)!;
        Object.defineProperty(prototype, "value", accessor);
      }
      before(
        prototype,
        "connectedCallback",
        (host) => takeOwnMembers(host.element as ControlElement),
      );
      before(prototype, "formAssociatedCallback", (host, form) => {
        if (form) joinFormOutsidePage(host);
      });
      // The entries of an array carry the name.
      (prototype.constructor as unknown as { observedAttributes: string[] }).observedAttributes
        .push("name");
      before(prototype, "attributeChangedCallback", (host, attribute) => {
        if (attribute !== "name" || !host.instance) return;
        if (host.isActive) publishers.get(host.instance)!();
        else publishIfInactive(host);
        host.schedule();
      });
      before(prototype, "formResetCallback", (host) => {
        const text = attribute ? host.element.getAttribute(attribute) : null;
        host.setProp(
          name,
          text === null ? copyOf(initialValues.get(host)) ?? nothing : new AttributeText(text),
        );
      });
      before(prototype, "formStateRestoreCallback", (host, state) => {
        if (typeof state === "string") host.setProp(name, new AttributeText(state));
        else host.setProp(name, state ? restored(state as File | FormData) : nothing);
      });
    },

    start(instance) {
      const host = currentHost("@FormValue");
      const defaults: Fields = { [name]: instance[name], ...host.app.defaults?.[host.tag] };
      initialValues.set(host, copyOf(defaults[name]));
      function publish(): void {
        const { element, props } = host;
        const internals = internalsOf(host);
        const value = instance[name];
        const text = (): string | null => propText(props, name);
        const entries = submitted(value, text, element.getAttribute("name") ?? "");
        internals.setFormValue(entries, stateOf(value, text));
        const message = customMessage(host).value ||
          validate?.call(instance, value as T, instance as C) || "";
        const root = host.provisional ? undefined : rootOf(host);
        // The browser focuses this element, and shows the message there.
        const anchor = root?.querySelector<HTMLElement>(`${CONTROLS},[tabindex]`);
        internals.setValidity({ customError: !!message }, message, anchor ?? undefined);
      }
      publishers.set(instance, () => untracked(publish));
      // Outside the page, an effect would let whatever it reads keep the element alive.
      whenMade.push(() => {
        const { props, states } = host.definition;
        const refresh = (): void => publishIfInactive(host);
        for (const field of [...props.keys(), ...states]) onFieldChange(instance, field, refresh);
        if (host.provisional) refresh();
      });
      // An effect, so that a form sees a new value at once and not after the next render.
      host.register(() => effect(() => host.attempt(publish)));
      host.use({ mount: publish, updated: publish });
      host.register(() => submitOnEnter(host));
      followDisabled(host);
    },
  }));
}

/** A form asks none of its controls for its data, so one outside the page needs their instances. */
function joinFormOutsidePage(host: ElementLifecycle): void {
  const element = host.element as ControlElement;
  const join = (): void => void (host.isInPage || instantiateControl(element));
  // A template is about to place it, and the instance is better made there.
  if (runningJob || element.getRootNode().nodeType === 11) afterRender(join);
  else join();
}

/** A copy of plain data. Any other value cannot be changed in place, or cannot be copied. */
function copyOf(value: unknown): unknown {
  if (typeof value !== "object" || !value || !isPlainData(value)) return;
  try {
    return structuredClone(toRaw(value));
  } catch {
    return;
  }
}

/** Adds a step before one of the element's callbacks. */
function before(
  prototype: HTMLElement,
  callback: string,
  step: (host: ElementLifecycle, argument: unknown) => void,
): void {
  const original = (prototype as ControlElement)[callback] as
    | ((...args: unknown[]) => void)
    | undefined;
  (prototype as ControlElement)[callback] = function (
    this: ControlElement,
    ...args: unknown[]
  ): void {
    this[LIFECYCLE].attempt(() => step(this[LIFECYCLE], args[0]));
    original?.apply(this, args);
  };
}
