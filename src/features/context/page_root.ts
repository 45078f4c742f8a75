// A consumer may ask before its provider has started, or even loaded. So the document keeps the
// requests that nothing answered, and repeats them when a provider announces itself.
import { beforeDefine } from "../../core/component/lifecycle.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import {
  type ContextCallback,
  type ContextEvent,
  mayReach,
  request,
  senderOf,
} from "./protocol.ts";

/** A subscription that no provider answered. */
interface PendingRequest {
  node: Node;
  callback: ContextCallback;
}

/** Weak, so that a consumer which never gets an answer can still be collected. */
const waitingByContext = new Map<unknown, Set<WeakRef<PendingRequest>>>();
/** Keeps each request alive for as long as its consumer holds the callback. */
const waitingByCallback = new WeakMap<ContextCallback, PendingRequest>();
const watched = /* @__PURE__ */ new WeakSet<Document>();
let cleaner: FinalizationRegistry<() => void> | undefined;

function keepForLater(event: ContextEvent): void {
  const { context, callback } = event;
  if (!event.subscribe) return;
  const waiting = { node: senderOf(event), callback };
  const reference = new WeakRef(waiting);
  const all = waitingByContext.get(context) ?? new Set();
  waitingByContext.set(context, all.add(reference));
  waitingByCallback.set(callback, waiting);
  cleaner!.register(waiting, cleanupFor(context, reference));
}

/** A separate function, so that the closure does not capture the request and keep it alive. */
function cleanupFor(context: unknown, reference: WeakRef<PendingRequest>): () => void {
  return () => {
    const all = waitingByContext.get(context);
    if (all?.delete(reference) && !all.size) waitingByContext.delete(context);
  };
}

function askAgain(event: ContextEvent): void {
  const provider = senderOf(event);
  const all = waitingByContext.get(event.context);
  for (const reference of [...all ?? []]) {
    const waiting = reference.deref();
    if (!waiting || waitingByCallback.get(waiting.callback) !== waiting) continue;
    if (!mayReach(waiting.node, provider)) continue;
    waitingByCallback.delete(waiting.callback);
    request(waiting.node, event.context, waiting.callback, true);
  }
}

/** A one-time request cannot be answered later, so the components above it have to start now. */
function instantiateProviders(event: ContextEvent): void {
  if (event.subscribe) return;
  const path = event.composedPath() as MaybeHost[];
  for (const node of path.slice(path.indexOf(senderOf(event)) + 1).reverse()) {
    node[LIFECYCLE]?.instantiateNow();
  }
}

function watch(page: Document | null = globalThis.document): void {
  if (!page || watched.has(page)) return;
  watched.add(page);
  cleaner ??= new FinalizationRegistry((forget) => forget());
  page.addEventListener("context-request", instantiateProviders as EventListener, true);
  page.addEventListener("context-request", keepForLater as EventListener);
  // Captured, because a provider further up would stop the event before it has bubbled this far.
  page.addEventListener("context-provider", askAgain as EventListener, true);
}

// Another library's consumer asks as soon as it connects, so listen before any component is
// defined. Inside this initialiser, the `push` is dropped from a bundle that uses no context.
export const watchPage: typeof watch = /* @__PURE__ */ (() => {
  beforeDefine.push(watch);
  return watch;
})();
