// Loads a tag's code when an element first needs it. The platform has no hook for an unknown tag,
// and one MutationObserver on the document does not see into shadow roots. So this observes the
// document and each component's root, scans what is added for lazy tags, and stops observing once
// all of them are defined.
//
// `lazy_load.ts` loads and retries. It also keeps the components inside a lazy element from
// starting first, since that element may provide their services. `lazy_interaction.ts` and
// `lazy_replay.ts` are for `when: "interaction"`, and `lazy_tags.ts` is the part that a server uses
// too.
import { inDefiningDocument } from "../../core/component/placement.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import { assertTag } from "../../core/component/define.ts";
import { rootWatchers, startGates } from "../../core/component/lifecycle.ts";
import { tagOfElement } from "./app.ts";
import { loadOnInteraction } from "./lazy_interaction.ts";
import { ancestorsOf, hasNoLazyAncestor, lazyTagOf, load, startWaiting } from "./lazy_load.ts";
import { declaredLazy, lazyTags, type Trigger } from "./lazy_tags.ts";
import { checkOptions } from "../../core/injection/options.ts";
import { settled } from "../../core/reactivity/settled.ts";
import { keepServerTags } from "../head/head.ts";
import { LAZY_CALLERS, serverMeta } from "../head/replaced.ts";
import type { Caller } from "../head/tags.ts";
import { SERVER_RENDERED, SKIP_HYDRATION } from "./written.ts";

let watcher: MutationObserver | undefined;
let viewport: IntersectionObserver | undefined;

function watch(root: Document | ShadowRoot): void {
  watcher?.observe(root, { childList: true, subtree: true });
  for (const child of watcher ? root.children : []) scan(child);
}

/** For an element in another document, which the definition of its tag does not reach. */
function upgrade(element: Element): void {
  if (!element.matches(":defined")) {
    inDefiningDocument(element, () => customElements.upgrade(element));
  }
}

function scan(top: Element): void {
  for (const element of [top, ...top.querySelectorAll("*")]) {
    // A component may have started before there were lazy tags, and its root may be closed.
    const root = element.shadowRoot ?? (element as MaybeHost)[LIFECYCLE]?.surface?.root;
    if (root && root !== element) watch(root as ShadowRoot);
    const when = element.isConnected && lazyTagOf(element)?.when;
    if (when && element.ownerDocument !== document) {
      customElements.whenDefined(tagOfElement(element)).then(() => upgrade(element));
    }
    if (when) keepHeadTags(element);
    if (when === "connected") load(element);
    else if (when === "idle") (globalThis.requestIdleCallback ?? setTimeout)(() => load(element));
    else if (when === "visible") whenVisible(element);
    else if (when === "interaction") loadOnInteraction(element);
  }
}

function whenVisible(element: Element): void {
  // The headless DOM has no viewport, so everything there counts as visible.
  if (!globalThis.IntersectionObserver) return void load(element);
  viewport ??= new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      // An element with no box of its own never intersects anything.
      if (!isIntersecting && getComputedStyle(target).display !== "contents") continue;
      viewport?.unobserve(target);
      load(target);
    }
  });
  viewport.observe(element);
}

function onDefined(tag: string): void {
  lazyTags.delete(tag);
  startWaiting();
  if (lazyTags.size) return;
  watcher?.disconnect();
  viewport?.disconnect();
  watcher = viewport = undefined;
}

/**
 * Loads each tag's code when an element first needs it, in the page or a template: when it is
 * `"connected"` (the default), `"visible"`, or connected and the browser is `"idle"`. With
 * `"interaction"`, what a server rendered waits until a pointer, a key or the focus comes to it.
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
  options: { when?: Trigger } = {},
): void {
  checkOptions("lazy()", options, "when");
  const { when = "connected" } = options;
  if (!["connected", "visible", "idle", "interaction"].includes(when)) {
    throw new TypeError(
      `lazy(): when is "${when}"; it must be "connected", "visible", "idle" or "interaction"`,
    );
  }
  for (const [tag, load] of Object.entries(loaders)) {
    assertTag(tag);
    if (typeof load !== "function") {
      throw new TypeError(`lazy(): <${tag}> needs a function that imports its module`);
    }
    lazyTags.set(tag, { load, when, failures: 0 });
    declaredLazy.add(tag);
  }
  if (!globalThis.document) return;
  if (!startGates.includes(hasNoLazyAncestor)) {
    startGates.push(hasNoLazyAncestor);
    rootWatchers.push(watch);
    addEventListener("online", () => watch(document));
  }
  // The code may also arrive by another way, such as a route.
  for (const tag in loaders) customElements.whenDefined(tag).then(() => onDefined(tag));
  watcher ??= new MutationObserver((records) => {
    for (const { addedNodes } of records) {
      for (const node of addedNodes) if (node.nodeType === 1) scan(node as Element);
    }
  });
  watch(document);
}

let headCallersByHost: Record<string, Caller[] | undefined> | undefined;

/**
 * A server-rendered lazy component cannot call `head` until its code has loaded. This keeps the
 * tags that it gave on the server, until it hydrates or leaves the page.
 */
function keepHeadTags(element: Element): void {
  const key = element.getAttribute(SERVER_RENDERED)?.replace(SKIP_HYDRATION, "");
  const json = key && serverMeta(LAZY_CALLERS);
  const callers = json && (headCallersByHost ??= JSON.parse(json))![key];
  if (!callers) return;
  delete headCallersByHost![key];
  const release = keepServerTags(callers);
  const observer = new MutationObserver(() => {
    if (element.isConnected && element.hasAttribute(SERVER_RENDERED)) return observe();
    observer.disconnect();
    // By then the components in it have called `head` themselves.
    if (element.isConnected) settled().then(release);
    else release();
  });
  function observe(): void {
    observer.observe(element, { attributeFilter: [SERVER_RENDERED] });
    for (const node of ancestorsOf(element)) observer.observe(node, { childList: true });
  }
  observe();
}
