import { atHome } from "../../core/component/at_home.ts";
import { assertTag } from "../../core/component/define.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/element_lifecycle.ts";
import { rootWatchers, startGates } from "../../core/component/extension_points.ts";
import { keepHeadOf } from "./lazy_head.ts";
import { whenUsed } from "./lazy_interaction.ts";
import { entryOf, hasNoLazyAncestor, load, releaseHeld, tagOf } from "./lazy_load.ts";
import { declaredLazy, lazyTags, type Trigger } from "./lazy_tags.ts";
import { checkOptions } from "../../core/injection/options.ts";

/** Watches the page and every shadow root for lazy tags, while there are any. */
let watcher: MutationObserver | undefined;
let viewport: IntersectionObserver | undefined;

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
    if (when) keepHeadOf(element);
    if (when === "connected") load(element);
    else if (when === "idle") (globalThis.requestIdleCallback ?? setTimeout)(() => load(element));
    else if (when === "visible") whenVisible(element);
    else if (when === "interaction") whenUsed(element);
  }
}

function whenVisible(element: Element): void {
  // The headless DOM has no viewport, so everything there counts as visible.
  if (!globalThis.IntersectionObserver) return void load(element);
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

function arrived(tag: string): void {
  lazyTags.delete(tag);
  releaseHeld();
  if (lazyTags.size) return;
  watcher?.disconnect();
  viewport?.disconnect();
  watcher = viewport = undefined;
}

/**
 * Loads each tag's code when an element first needs it, in the page or in any view: when it is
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
  for (const tag in loaders) customElements.whenDefined(tag).then(() => arrived(tag));
  watcher ??= new MutationObserver((records) => {
    for (const { addedNodes } of records) {
      for (const node of addedNodes) if (node.nodeType === 1) search(node as Element);
    }
  });
  watch(document);
}
