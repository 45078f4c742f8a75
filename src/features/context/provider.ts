import { effect, type ReadonlySignal, untracked } from "@preact/signals-core";
import { afterRender, type Job, report } from "../../core/reactivity/scheduler.ts";
import { requestAgain } from "./consumer.ts";
import { watchPage } from "./page_root.ts";
import {
  announce,
  type ContextCallback,
  type ContextEvent,
  mayReach,
  request,
  senderOf,
} from "./protocol.ts";

interface Subscriber {
  node: Node;
  unsubscribe(): void;
}

/** Answers requests for `context` from below `element`, and returns what stops that. */
export function provide(
  element: Element,
  context: unknown,
  source: ReadonlySignal<unknown>,
  owner: Job | undefined,
): () => void {
  const subscribers = new Map<ContextCallback, Subscriber>();

  function answer(callback: ContextCallback, unsubscribe?: () => void): void {
    try {
      const { value } = source;
      untracked(() => callback(value, unsubscribe));
    } catch (error) {
      report(error, owner);
    }
  }

  function subscribe(node: Node, callback: ContextCallback): void {
    let tracker: { dispose(): void };
    function unsubscribe(): void {
      if (subscribers.get(callback)?.unsubscribe === unsubscribe) subscribers.delete(callback);
      tracker.dispose();
    }
    subscribers.set(callback, { node, unsubscribe });
    effect(function (this: typeof tracker) {
      tracker = this;
      answer(callback, unsubscribe);
    });
  }

  /** An element that provides a context may also consume it, from further up. */
  function claim(event: ContextEvent): boolean {
    const isOurs = event.context === context && senderOf(event) !== element;
    // The protocol asks for this, since the element may have another provider of the context.
    if (isOurs) event.stopImmediatePropagation();
    return isOurs;
  }

  function onRequest(event: ContextEvent): void {
    if (!claim(event)) return;
    const { callback } = event;
    const known = subscribers.get(callback);
    if (event.subscribe && !known) subscribe(senderOf(event), callback);
    else untracked(() => answer(callback, known?.unsubscribe));
  }

  function onProvider(event: ContextEvent): void {
    if (!claim(event)) return;
    for (const [callback, { node }] of [...subscribers]) {
      if (mayReach(node, senderOf(event))) request(node, context, callback, true);
    }
  }

  watchPage(element.ownerDocument);
  element.addEventListener("context-request", onRequest as EventListener);
  element.addEventListener("context-provider", onProvider as EventListener);
  announce(element, context);
  return () => {
    element.removeEventListener("context-request", onRequest as EventListener);
    element.removeEventListener("context-provider", onProvider as EventListener);
    for (const [callback, { node, unsubscribe }] of subscribers) {
      unsubscribe();
      // Most leave the page with their provider, which only shows once the render is done.
      if (!node.isConnected) continue;
      afterRender(() => node.isConnected && requestAgain(node, context, callback));
    }
  };
}
