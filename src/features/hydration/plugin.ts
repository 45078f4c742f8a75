import { currentApp } from "../../core/component/app_state.ts";
import type { ElementLifecycle } from "../../core/component/host.ts";
import { whenParserMoves } from "../../core/component/placement.ts";
import type { Plugin } from "../../core/component/hooks.ts";
import { EARLY, type EarlyPlugin } from "../../core/component/instance_owner.ts";
import { beforeEarlyUse, type Lifecycle, startGates } from "../../core/component/lifecycle.ts";
import { LIGHT_HOST } from "../../core/component/projection.ts";
import { currentInjector, type Injector } from "../../core/injection/injector.ts";
import type { Token } from "../../core/injection/token.ts";
import { report } from "../../core/reactivity/scheduler.ts";
import { hold, holdLoad, settled } from "../../core/reactivity/settled.ts";
import { beforeEarlyCall } from "../decorators/method.ts";
import { beforeCall, changedProps, hydrateAncestors } from "./early_use.ts";
import { HANDOVER, type Handover } from "../resource/handover.ts";
import { releaseFormsIn } from "./held_forms.ts";
import { HydratingRenderTarget } from "./hydrating_target.ts";
import { loadKey, placesOf } from "./load_key.ts";
import {
  APP_KEY,
  INPUTS,
  inputsDigest,
  SERVER_RENDERED,
  serverMarkOf,
  SKIP_HYDRATION,
} from "./markers.ts";
import { entryOf, type HostData, isForAnotherAddress, takeEntry } from "./page_data.ts";
import { nothing } from "lit-html";
import { AttributeText } from "../../core/component/props.ts";
import { declaredRootOf } from "../../core/component/roots.ts";
import { awaitingInteraction } from "../app/written.ts";

const entriesByHost = new WeakMap<Lifecycle, HostData | undefined>();

/** Gives a resource that is starting the value that the server loaded for it, if there is one. */
function handOverIn(app: Injector): Handover {
  /** For each host's values and the app's, what has started a resource under each name. */
  const started = new WeakMap<object, Record<string, Token[]>>();
  return (load, lifetime) => {
    const { component, made } = lifetime;
    const { loads } = (component ? entriesByHost.get(component) : entryOf(APP_KEY)) ?? {};
    const name = loadKey(lifetime);
    if (!loads) return;
    const owner = component ?? app;
    const candidates = (started.get(owner) ?? started.set(owner, {}).get(owner)!)[name] ??= [];
    candidates.push(made!.key);
    const isSent = (key: string): boolean => Object.hasOwn(loads, key);
    const key = isSent(name)
      ? name
      : placesOf(made!.key, candidates, component, app).map((at) => `${name} ${at}`).find(isSent);
    if (!key) return;
    const value = loads[key];
    delete loads[key];
    // The value fits the page's nodes, so it serves until those are adopted.
    if (isForAnotherAddress()) holdLoad(settled().then(load.reload).catch(report));
    return [value];
  };
}

/** The server's data comes at the end of the page, so a script that runs early has to wait. */
function hasItsData(component: Lifecycle): boolean {
  if (document.readyState !== "loading" || serverMarkOf(component.element) == null) return true;
  // Held, so that `settled()` marks the end of hydration for such a script too.
  hold(new Promise((resolve) => whenParserMoves(document, () => resolve(component.schedule()))));
  return false;
}

/** If a server wrote the component, gives it its props from the page's data, and has it hydrate. */
function prepare(component: ElementLifecycle): void {
  const { element, provisional } = component;
  const key = serverMarkOf(element);
  // The rest of its markup, and its data, may be still to come.
  if (key == null || (provisional && document.readyState === "loading")) return;
  if (!entriesByHost.has(component)) takeData(component, key.replace(SKIP_HYDRATION, ""));
  const root = declaredRootOf(component);
  const hasMarkup = root || element.hasAttribute(LIGHT_HOST);
  if (hasMarkup && !(component.surface instanceof HydratingRenderTarget)) {
    component.surface = new HydratingRenderTarget(component, root);
  }
  if (provisional) return;
  const inputs = root?.querySelector("style")?.getAttribute(INPUTS);
  if (inputs && !key.startsWith(SKIP_HYDRATION)) {
    postponeProps(component, inputs, entriesByHost.get(component)?.props);
  }
  if (hasMarkup) return;
  element.removeAttribute(SERVER_RENDERED);
  releaseFormsIn(element.getRootNode());
}

function takeData(component: ElementLifecycle, key: string): void {
  const entry = key ? takeEntry(key) : undefined;
  const changed = changedProps(component);
  entriesByHost.set(component, entry);
  for (const [name, value] of Object.entries(entry?.props ?? {})) {
    // It beats a reflected attribute's text, but not what a script has set since.
    if (!changed.has(name)) Reflect.set(component.element, name, value);
  }
}

/**
 * For a component in another server's page, where a framework sets properties that the server never
 * saw. It first renders with what the server had, so that the nodes fit, and then gets the rest as
 * an update. So it makes no difference which of the two starts first.
 */
function postponeProps(
  component: Lifecycle,
  inputs: string,
  sent: Record<string, unknown> = {},
): void {
  const { element, props, setProp } = component;
  const late = changedProps(component);
  // The attributes have changed since the server's render, so a mismatch is to be expected.
  if (inputs !== inputsDigest(component)) awaitingInteraction.add(element);
  for (const name of late.keys()) {
    const { attribute } = props.declared.get(name)!;
    const text = attribute ? element.getAttribute(attribute) : null;
    props.set(name, sent[name] ?? (text === null ? nothing : new AttributeText(text)));
  }
  // Reading a property makes the instance, so more may be set between now and the render.
  component.setProp = (name, value) => void late.set(name, value);
  hold(
    component.whenUpdated().then(() => {
      component.setProp = setProp;
      for (const [name, value] of late) component.attempt(() => component.setProp(name, value));
    }),
  );
}

/**
 * The plugin with which components adopt the nodes and the resource data that a server wrote.
 * Without it they replace the server's markup.
 *
 * @example
 * ```ts
 * import { bootstrap, hydration } from "@mortise/core";
 *
 * bootstrap({ plugins: [hydration] }).dispose();
 * ```
 */
export const hydration: Plugin = /* @__PURE__ */ ((): EarlyPlugin => {
  startGates.push(hasItsData);
  const providers = [{ provide: HANDOVER, useFactory: () => handOverIn(currentInjector!) }];
  beforeEarlyUse.push((component) => {
    if (!currentApp?.plugins.includes(hydration)) return;
    hydrateAncestors(component.element);
    // Its instance may be older than the app, or than the page's data.
    if (component.provisional && component.instance) prepare(component as ElementLifecycle);
  });
  beforeEarlyCall.push(beforeCall);
  return { [EARLY]: { providers, prepare } };
})();
