import { beforeDefine } from "../../core/component/extension_points.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/element_lifecycle.ts";
import { type Callback, type ContextEvent, mayReach, request, senderOf } from "./protocol.ts";

/** A subscription that no provider answered. */
interface Waiting {
  node: Node;
  callback: Callback;
}

/** Weak, so that a consumer which never gets an answer can still be collected. */
const waitingByContext = new Map<unknown, Set<WeakRef<Waiting>>>();
/** Keeps each request alive for as long as its consumer holds the callback. */
const waitingByCallback = new WeakMap<Callback, Waiting>();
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
  cleaner!.register(waiting, forgetter(context, reference));
}

/** Apart from its caller, so that the closure cannot hold what it is there to forget. */
function forgetter(context: unknown, reference: WeakRef<Waiting>): () => void {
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
function hurryProviders(event: ContextEvent): void {
  if (event.subscribe) return;
  const path = event.composedPath() as MaybeHost[];
  for (const node of path.slice(path.indexOf(senderOf(event)) + 1).reverse()) {
    node[LIFECYCLE]?.hurry();
  }
}

/** Makes the page remember unanswered requests, and repeat them when a provider appears. */
function watch(page: Document | null = globalThis.document): void {
  if (!page || watched.has(page)) return;
  watched.add(page);
  cleaner ??= new FinalizationRegistry((forget) => forget());
  page.addEventListener("context-request", hurryProviders as EventListener, true);
  page.addEventListener("context-request", keepForLater as EventListener);
  // Captured, because a provider further up would stop the event before it has bubbled this far.
  page.addEventListener("context-provider", askAgain as EventListener, true);
}

// Another library's consumer asks as soon as it connects, which is before a provider here has started.
export const watchPage: typeof watch = /* @__PURE__ */ (() => {
  beforeDefine.push(watch);
  return watch;
})();
