// A server has no DOM, so it calls a directive's `render` and never its `update`. These stand in for the
// directives that need more. They are here, and not on their classes, so that no browser's bundle has them.
import { computed } from "@preact/signals-core";
import { nothing } from "lit-html";
import { provide } from "../../features/context/provider.ts";
import {
  FromContext,
  resultWithContext,
  WithContext,
} from "../../features/context/template_context.ts";
import { CustomProp } from "../../jsx/custom_prop.ts";
import { valueOf } from "../../core/reactivity/live_field.ts";
import {
  classifyBinding,
  classifySpreadKey,
  isCustomElement,
} from "../../core/template/binding_kinds.ts";
import { CHECKABLE_TAG, type Control, writeControl } from "../../core/template/controls.ts";
import { Each, rowsOf } from "../../core/template/each/each.ts";
import { Model } from "../../core/template/model.ts";
import { unboundEntries } from "../../core/template/scan.ts";
import { SignalBinding } from "../../core/template/signal_binding.ts";
import { attributeText, SpreadDirective } from "../../core/template/spread.ts";
import { keepText, type PageProps, SetPageProps } from "../../services/router/page_params.ts";
import { type TagBinder, TagEffect } from "../bindings.ts";
import { propertyOf } from "../properties.ts";
import type { Scope } from "../scope.ts";
import { ServerElement } from "../server_element.ts";

/** Takes a directive's arguments, and returns what is to be written, or inside a tag a `TagEffect`. */
export type StandIn = (args: unknown[], scope: Scope) => unknown;

const each: StandIn = (args, { author }) => rowsOf(args as never, author?.instance);

const fromContext: StandIn = ([key, template], { author, parent }) => {
  const node = Object.assign(new ServerElement(), { parentNode: parent });
  return resultWithContext(node as never, key, template as never, author?.instance);
};

const withContext: StandIn = ([key, given], { author, session }) => {
  // The page's own template may serve every request, so each gets a copy.
  const value = author ? given : session.copy(given);
  return new TagEffect(({ element }) =>
    provide(element as never, key, computed(() => valueOf(value)), author)
  );
};

const customProp: StandIn = ([value, fallback]) =>
  new TagEffect((tag, place) => {
    const { name } = place;
    if (!tag.component?.props.declared.has(name)) tag.bind(place, fallback);
    else if (value !== undefined) tag.setProperty(name, value);
  });

const spread: StandIn = ([props]) =>
  new TagEffect((tag, place) => {
    for (const [name, value] of unboundEntries(place, valueOf(props))) {
      spreadKey(tag, name, valueOf(value));
    }
  });

function spreadKey(tag: TagBinder, name: string, value: unknown): void {
  if (value === undefined || value === nothing) return;
  const element = tag.element as ServerElement & Element;
  const { sink, toAttribute } = classifyBinding(element.localName, name);
  const hasProperty = tag.isCustom || sink === "markup" || !!propertyOf(element, name);
  const kind = tag.component?.props.declared.has(name)
    ? "property"
    : classifySpreadKey(name, typeof value === "function", hasProperty);
  if (kind === "property") tag.setProperty(name, value, sink ?? null);
  else if (kind === "attribute") {
    tag.guard(() => {
      const text = attributeText(element, name, value, toAttribute);
      if (text !== null) tag.setAttribute(name, text, sink);
    });
  }
}

const pageProps: StandIn = ([given]) =>
  new TagEffect((tag) => {
    const props = given as PageProps;
    if (tag.component) keepText(tag.component, () => props);
    for (const [name, value] of Object.entries(props)) {
      if (value !== undefined) tag.setProperty(name, value);
    }
  });

const model: StandIn = ([object, key = "value"]) => {
  const value = valueOf(Reflect.get(object as object, key as string));
  // Last, because it depends on the control's type and value.
  return new TagEffect((tag) => {
    const { element } = tag;
    if (element.localName === "select") element.chosen = value;
    else if (isCustomElement(element.localName)) writeCustomControl(tag, value);
    else writeControl(element as Control, value, value);
  }, true);
};

/** A component has not started yet, so a plain object shows which prop a browser would write. */
function writeCustomControl(tag: TagBinder, value: unknown): void {
  const props = tag.component?.props;
  const flag = ["checked", "selected"].find((name) => props?.declared.has(name));
  const { localName } = tag.element;
  const isCheckable = typeof value === "boolean" || CHECKABLE_TAG.test(localName);
  if (!flag || !isCheckable) return tag.setProperty("value", value);
  const offered = props!.get("value");
  const control: Control = { localName, value: offered, [flag]: false };
  writeControl(control, value, value);
  if (control.value !== offered) tag.setProperty("value", value);
  else tag.setProperty(flag, Reflect.get(control, flag));
}

/** By the directive's class. */
export const STAND_INS: ReadonlyMap<unknown, StandIn> = new Map<unknown, StandIn>([
  // Its own `render` only peeks, and an `onError` fallback has to know what the render has read.
  [SignalBinding, ([signal]) => signal],
  [Each, each],
  [FromContext, fromContext],
  [WithContext, withContext],
  [CustomProp, customProp],
  [SpreadDirective, spread],
  [SetPageProps, pageProps],
  [Model, model],
]);
