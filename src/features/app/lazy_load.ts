import { currentApp } from "../../core/component/app_state.ts";
import { LIFECYCLE, type MaybeHost, parentOrHost } from "../../core/component/element_lifecycle.ts";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import { report } from "../../core/reactivity/scheduler.ts";
import { hold } from "../../core/reactivity/settled.ts";
import { type LazyTag, lazyTags, loadTag } from "./lazy_tags.ts";
import { sleepers, writtenOf } from "./written.ts";

/** After a failure: how long each further attempt waits, while an element still needs the code. */
const RETRY_MS = [1000, 4000, 16_000];

/** Components that wait for a lazy element above them. */
const held = new Set<Lifecycle>();

export function tagOf(element: Element): string {
  return element.getAttribute("is") ?? element.localName;
}

/** What is known of an element's tag, for as long as its code is missing. */
export function entryOf(element: Element): LazyTag | undefined {
  const tag = tagOf(element);
  return customElements.get(tag) ? undefined : lazyTags.get(tag);
}

/** Fetches an element's code, and reports a failure. What it returns waits for the attempt to end. */
export function load(element: Element): Promise<unknown> | undefined {
  const entry = entryOf(element);
  if (!entry || entry.loading) return entry?.loading?.catch(() => {});
  const failed = (error: unknown): void => {
    const delay = RETRY_MS[entry.failures - 1];
    if (delay) setTimeout(() => element.isConnected && load(element), delay);
    const owner = ancestorsOf(element).find((node) => node[LIFECYCLE])?.[LIFECYCLE];
    if (owner || !currentApp?.onError) report(error, owner);
    else currentApp.onError(error, element as HTMLElement);
  };
  return hold(loadTag(tagOf(element), entry).catch(failed).catch(report).then(releaseHeld));
}

export function releaseHeld(): void {
  for (const component of held) component.schedule();
  held.clear();
}

export function ancestorsOf(element: Node): MaybeHost[] {
  const nodes = [];
  for (let node = parentOrHost(element); node; node = parentOrHost(node)) nodes.push(node);
  return nodes;
}

/** A lazy element may be a provider for those below it. Once it has failed, they go ahead without. */
export function hasNoLazyAncestor(component: Lifecycle): boolean {
  const isPending = (node: Node): boolean =>
    node.nodeType === 1 && entryOf(node as Element)?.failures === 0;
  const pending = lazyTags.size ? ancestorsOf(component.element).filter(isPending) : [];
  if (!pending.length) return true;
  held.add(component);
  // With no markup from a server it shows nothing, so no user would come to wake them.
  if (writtenOf(component.element) == null) {
    for (const node of pending) if (sleepers.has(node)) load(node as Element);
  }
  return false;
}
