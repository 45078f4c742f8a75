import { atHome } from "../../core/component/at_home.ts";
import { assertTag } from "../../core/component/define.ts";
import { LIFECYCLE, type MaybeHost, parentOrHost } from "../../core/component/element_lifecycle.ts";
import { rootWatchers, startGates } from "../../core/component/extension_points.ts";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { report } from "../../core/reactivity/scheduler.ts";
import { hold } from "../../core/reactivity/settled.ts";
import { currentApp } from "../../core/component/app_state.ts";
import { type LazyTag, lazyTags, loadTag, type Trigger } from "./lazy_tags.ts";

/** After a failure: how long each further attempt waits, while an element still needs the code. */
const RETRY_MS = [1000, 4000, 16_000];

/** Watches the page and every shadow root for lazy tags, while there are any. */
let watcher: MutationObserver | undefined;
let viewport: IntersectionObserver | undefined;
/** Components that wait for a lazy element above them. */
const held = new Set<Lifecycle>();

function tagOf(element: Element): string {
  return element.getAttribute("is") ?? element.localName;
}

function entryOf(element: Element): LazyTag | undefined {
  const tag = tagOf(element);
  return customElements.get(tag) ? undefined : lazyTags.get(tag);
}

function watch(root: Document | ShadowRoot): void {
  watcher?.observe(root, { childList: true, subtree: true });
  for (const child of watcher ? root.children : []) search(child);
}

/** For an element in another document, which the definition of its tag does not reach. */
function upgrade(element: Element): void {
  if (!element.matches(":defined")) atHome(element, () => customElements.upgrade(element));
}

function search(top: Element): void {
  for (const element of [top, ...top.querySelectorAll("*")]) {
    // A component may have started before there were lazy tags, and its root may be closed.
    const root = element.shadowRoot ?? (element as MaybeHost)[LIFECYCLE]?.surface?.root;
    if (root && root !== element) watch(root as ShadowRoot);
    const when = element.isConnected && entryOf(element)?.when;
    if (when && element.ownerDocument !== document) {
      customElements.whenDefined(tagOf(element)).then(() => upgrade(element));
    }
    if (when === "connected") load(element);
    else if (when === "idle") (globalThis.requestIdleCallback ?? setTimeout)(() => load(element));
    else if (when === "visible") whenVisible(element);
  }
}

function whenVisible(element: Element): void {
  // The headless DOM has no viewport, so everything there counts as visible.
  if (!globalThis.IntersectionObserver) return load(element);
  viewport ??= new IntersectionObserver((sightings) => {
    for (const { target, isIntersecting } of sightings) {
      // An element with no box of its own never intersects anything.
      if (!isIntersecting && getComputedStyle(target).display !== "contents") continue;
      viewport?.unobserve(target);
      load(target);
    }
  });
  viewport.observe(element);
}

function load(element: Element): void {
  const entry = entryOf(element);
  if (!entry || entry.loading) return;
  const failed = (error: unknown): void => {
    const delay = RETRY_MS[entry.failures - 1];
    if (delay) setTimeout(() => element.isConnected && load(element), delay);
    const owner = ancestorsOf(element).find((node) => node[LIFECYCLE])?.[LIFECYCLE];
    if (owner || !currentApp?.onError) report(error, owner);
    else currentApp.onError(error, element as HTMLElement);
  };
  hold(loadTag(tagOf(element), entry).catch(failed).catch(report).then(afterAttempt));
}

function afterAttempt(): void {
  for (const component of held) component.schedule();
  held.clear();
  if (lazyTags.size) return;
  watcher?.disconnect();
  viewport?.disconnect();
  watcher = viewport = undefined;
}

function ancestorsOf(element: Element): MaybeHost[] {
  const nodes = [];
  for (let node = parentOrHost(element); node; node = parentOrHost(node)) nodes.push(node);
  return nodes;
}

/** A lazy element may be a provider for those below it. Once it has failed, they go ahead without. */
function hasNoLazyAncestor(component: Lifecycle): boolean {
  const isPending = (node: Node): boolean =>
    node.nodeType === 1 && entryOf(node as Element)?.failures === 0;
  if (!lazyTags.size || !ancestorsOf(component.element).some(isPending)) return true;
  held.add(component);
  return false;
}

/**
 * Loads each tag's code when an element first needs it, in the page or in any view: when it is
 * `"connected"` (the default), `"visible"`, or connected and the browser is `"idle"`.
 *
 * @example
 * ```ts ignore
 * import { lazy } from "@mortise/core";
 *
 * lazy({ "x-chart": () => import("./chart.ts") }, { when: "visible" });
 * ```
 */
export function lazy(
  loaders: Record<string, () => Promise<unknown>>,
  { when = "connected" }: { when?: Trigger } = {},
): void {
  if (!["connected", "visible", "idle"].includes(when)) {
    throw new TypeError(`lazy(): when is "${when}"; it must be "connected", "visible" or "idle"`);
  }
  for (const [tag, load] of Object.entries(loaders)) {
    assertTag(tag);
    if (typeof load !== "function") {
      throw new TypeError(`lazy(): <${tag}> needs a function that imports its module`);
    }
    lazyTags.set(tag, { load, when, failures: 0 });
  }
  if (!globalThis.document) return;
  if (!startGates.includes(hasNoLazyAncestor)) {
    startGates.push(hasNoLazyAncestor);
    rootWatchers.push(watch);
    addEventListener("online", () => watch(document));
  }
  // The code may also arrive by another way, such as a route.
  for (const tag in loaders) {
    customElements.whenDefined(tag).then(() => (lazyTags.delete(tag), afterAttempt()));
  }
  watcher ??= new MutationObserver((records) => {
    for (const { addedNodes } of records) {
      for (const node of addedNodes) if (node.nodeType === 1) search(node as Element);
    }
  });
  watch(document);
}
