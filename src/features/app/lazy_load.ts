import { currentApp } from "../../core/component/app_state.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import { parentOrHost } from "../../core/component/placement.ts";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { report } from "../../core/reactivity/scheduler.ts";
import { hold } from "../../core/reactivity/settled.ts";
import { tagOfElement } from "./app.ts";
import { type LazyTag, lazyTags, loadTag } from "./lazy_tags.ts";
import { awaitingInteraction, serverMarkOf } from "./written.ts";

/** After a failure: how long each further attempt waits, while an element still needs the code. */
const RETRY_MS = [1000, 4000, 16_000];

/** Components that wait for a lazy element above them. */
const waiting = new Set<Lifecycle>();

/** The `lazy` entry for an element's tag, until that tag is defined. */
export function lazyTagOf(element: Element): LazyTag | undefined {
  const tag = tagOfElement(element);
  return customElements.get(tag) ? undefined : lazyTags.get(tag);
}

/** Loads an element's code, and reports a failure. The promise never rejects. */
export function load(element: Element): Promise<unknown> | undefined {
  const entry = lazyTagOf(element);
  if (!entry || entry.loading) return entry?.loading?.catch(() => {});
  const failed = (error: unknown): void => {
    const delay = RETRY_MS[entry.failures - 1];
    if (delay) setTimeout(() => element.isConnected && load(element), delay);
    const owner = ancestorsOf(element).find((node) => node[LIFECYCLE])?.[LIFECYCLE];
    if (owner || !currentApp?.onError) report(error, owner);
    else currentApp.onError(error, element as HTMLElement);
  };
  return hold(loadTag(tagOfElement(element), entry).catch(failed).catch(report).then(startWaiting));
}

export function startWaiting(): void {
  for (const component of waiting) component.schedule();
  waiting.clear();
}

export function ancestorsOf(element: Node): MaybeHost[] {
  const nodes = [];
  for (let node = parentOrHost(element); node; node = parentOrHost(node)) nodes.push(node);
  return nodes;
}

/** Lets a component start only once the lazy elements around it have loaded or failed. */
export function hasNoLazyAncestor(component: Lifecycle): boolean {
  const isPending = (node: Node): boolean =>
    node.nodeType === 1 && lazyTagOf(node as Element)?.failures === 0;
  const pending = lazyTags.size ? ancestorsOf(component.element).filter(isPending) : [];
  if (!pending.length) return true;
  waiting.add(component);
  // With no markup from a server it shows nothing to interact with, so load them now.
  if (serverMarkOf(component.element) == null) {
    for (const node of pending) if (awaitingInteraction.has(node)) load(node as Element);
  }
  return false;
}
