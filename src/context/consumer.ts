import type { ElementLifecycle } from "../component/element_lifecycle.ts";
import { watchPage } from "./page_root.ts";
import { request } from "./protocol.ts";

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
    isAnswered = false;
    request(node, context, callback, true);
    if (isAnswered) return;
    unsubscribe?.();
    unsubscribe = undefined;
    lose();
  }

  watchPage();
  ask();
  if (host) (host.whenMoved ??= new Set()).add(ask);
  return () => {
    isStopped = true;
    host?.whenMoved?.delete(ask);
    unsubscribe?.();
  };
}
