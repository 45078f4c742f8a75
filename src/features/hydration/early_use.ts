// A script may use a server-rendered element before it has hydrated. Its props may then be still to come
// from its parent's template, and what a method changes would not fit the server's nodes.
//
// So whatever can hydrate does so first, at once. An element that has to wait, as for a `beforeMount` or
// a lazy ancestor, answers with what it has. What the script changed is then kept through hydration, as
// what a user typed is.
import {
  DEFER,
  type ElementLifecycle,
  LIFECYCLE,
  type MaybeHost,
} from "../../core/component/host.ts";
import { parentOrHost } from "../../core/component/placement.ts";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { currentInjector } from "../../core/injection/injector.ts";
import { peek, wasWritten } from "../../core/reactivity/live_field.ts";
import { runningJob } from "../../core/reactivity/scheduler.ts";
import { awaitingInteraction, serverMarkOf } from "../app/written.ts";

/** For each provisional instance that a method has run on: its fields' values before that. */
const beforeMethods = new WeakMap<object, Map<string, unknown>>();

/** Hydrates the components down to `node`. Inside a render or a constructor it is too early for that. */
function hydrateDownTo(node: MaybeHost | null): void {
  if (!node || runningJob || currentInjector) return;
  hydrateDownTo(parentOrHost(node));
  const component = node[LIFECYCLE];
  if (!component || serverMarkOf(component.element) == null) return;
  component.instantiateNow();
  component.update();
}

/** Gets an element the props that its parent's template has for it. */
export function hydrateAncestors(element: Element): void {
  if (element.hasAttribute(DEFER)) hydrateDownTo(parentOrHost(element));
}

/** Prepares a component that has not rendered for a call of one of its methods. */
export function beforeCall(component: ElementLifecycle): void {
  const { element, props, provisional } = component;
  const instance = component.instance!;
  if (serverMarkOf(element) == null) return;
  if (!provisional) hydrateDownTo(element);
  if (serverMarkOf(element) != null) awaitingInteraction.add(element);
  if (!provisional || beforeMethods.has(instance)) return;
  const fields = [...props.declared.values()].filter(({ accessor }) => !accessor);
  beforeMethods.set(instance, new Map(fields.map(({ name }) => [name, instance[name]])));
}

/** The props that a script or a method has set on a component that has not started. */
export function changedProps({ element, instance, props }: Lifecycle): Map<string, unknown> {
  const changed = new Map<string, unknown>();
  const before = instance && beforeMethods.get(instance);
  for (const { name, attribute, accessor } of props.declared.values()) {
    const given = props.given(name);
    const isSet = given !== undefined && !(attribute && given === element.getAttribute(attribute));
    const isChanged = before &&
      (accessor ? wasWritten(instance, name) : !Object.is(before.get(name), peek(instance, name)));
    if (isSet || isChanged) changed.set(name, instance ? peek(instance, name) : given);
  }
  return changed;
}

/** Notes those props of a template's elements. The function that it returns sets them again. */
export function keepChangedProps(elements: MaybeHost[]): () => void {
  const kept = elements.flatMap((element) => {
    const component = element[LIFECYCLE];
    return component ? [[component, changedProps(component)] as const] : [];
  });
  return () => {
    for (const [component, changed] of kept) {
      if (changed.size) awaitingInteraction.add(component.element);
      for (const [name, value] of changed) component.attempt(() => component.setProp(name, value));
    }
  };
}
