import type { ElementLifecycle } from "../../core/component/host.ts";
import { watchPage } from "./page_root.ts";
import { type ContextCallback, request } from "./protocol.ts";

/** How each of Mortise's own consumers repeats its request, and notices if nothing answers. */
const requestersByCallback = new WeakMap<ContextCallback, () => void>();

/** Finds another provider for a subscriber whose own has ended. */
export function requestAgain(node: Node, context: unknown, callback: ContextCallback): void {
  const ask = requestersByCallback.get(callback);
  if (ask) ask();
  else request(node, context, callback, true);
}

/**
 * Calls `receive` with the value of `context` at `node`, now and on each change. When `host` moves
 * it asks again, and calls `onNoProvider` if nothing answers. Returns a function that stops it.
 */
export function consume(
  node: Node,
  context: unknown,
  host: ElementLifecycle | undefined,
  receive: (value: unknown) => void,
  onNoProvider: () => void,
): () => void {
  let unsubscribe: (() => void) | undefined;
  let isAnswered = false;
  let isStopped = false;

  function callback(value: unknown, stop?: () => void): void {
    // The page may repeat a request after its consumer has left.
    if (isStopped) return stop?.();
    if (stop !== unsubscribe) unsubscribe?.();
    unsubscribe = stop;
    isAnswered = true;
    receive(value);
  }

  function ask(): void {
    if (isStopped) return;
    isAnswered = false;
    watchPage(node.ownerDocument);
    request(node, context, callback, true);
    if (isAnswered) return;
    unsubscribe?.();
    unsubscribe = undefined;
    onNoProvider();
  }

  requestersByCallback.set(callback, ask);
  ask();
  if (host) (host.whenMoved ??= new Set()).add(ask);
  return () => {
    isStopped = true;
    host?.whenMoved?.delete(ask);
    unsubscribe?.();
  };
}
