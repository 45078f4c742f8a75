import type { ElementLifecycle } from "../../core/component/element_lifecycle.ts";
import { watchPage } from "./page_root.ts";
import { type Callback, request } from "./protocol.ts";

/** How each of Mortise's own consumers asks. Unlike a bare request, that notices having no answer. */
const askers = new WeakMap<Callback, () => void>();

/** Finds another provider for a subscriber whose own has ended. */
export function askAnew(node: Node, context: unknown, callback: Callback): void {
  const ask = askers.get(callback);
  if (ask) ask();
  else request(node, context, callback, true);
}

/**
 * Gives `receive` the value of `context` at `node`, now and whenever it changes, and returns what
 * stops that. When `host` moves it asks again, and `lose` hears if nothing answers there.
 */
export function consume(
  node: Node,
  context: unknown,
  host: ElementLifecycle | undefined,
  receive: (value: unknown) => void,
  lose: () => void,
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
    lose();
  }

  askers.set(callback, ask);
  ask();
  if (host) (host.whenMoved ??= new Set()).add(ask);
  return () => {
    isStopped = true;
    host?.whenMoved?.delete(ask);
    unsubscribe?.();
  };
}
