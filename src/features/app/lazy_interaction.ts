// With `when: "interaction"`, a server-rendered element is plain HTML until a user comes near it
// with the pointer, the focus or a key. Its code then loads, but a click or a submit may come
// before it has hydrated, when nothing listens yet. Such an event is cancelled, and replayed
// afterwards.
import { isBeingParsed, whenParserMoves } from "../../core/component/placement.ts";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import { LIGHT_HOST } from "../../core/component/projection.ts";
import { report } from "../../core/reactivity/scheduler.ts";
import { hold } from "../../core/reactivity/settled.ts";
import { ancestorsOf, lazyTagOf, load } from "./lazy_load.ts";
import { canReplay, replayOf } from "./lazy_replay.ts";
import { awaitingInteraction, serverMarkOf, SKIP_HYDRATION } from "./written.ts";

/** Elements that `activate` has waited for. One that has not hydrated by then never will. */
const activated = /* @__PURE__ */ new WeakSet<Element>();
/** The last replay that is queued for each host, so that its events keep their order. */
const replays = /* @__PURE__ */ new WeakMap<Element, Promise<unknown>>();

/** Waits for a user. An element that shows nothing to interact with loads at once. */
export function loadOnInteraction(element: Element): void {
  if (!hasMarkup(element)) return void load(element);
  awaitingInteraction.add(element);
  // On the element, since a move within a shadow root is not heard outside it.
  for (const type of ["pointerover", "pointerdown", "focusin", "keydown"]) {
    element.addEventListener(type, onApproach, { capture: true, passive: true });
  }
  // The window hears a click before anyone else, but cannot see into a closed root.
  for (const target of [globalThis, element]) target.addEventListener("click", onAction, true);
  const { activeElement } = element.getRootNode() as Document;
  if (element.contains(activeElement) || lazyTagOf(element)!.failures) load(element);
}

function hasMarkup(element: Element): boolean {
  if (serverMarkOf(element)?.startsWith(SKIP_HYDRATION) ?? true) return false;
  const root = element.shadowRoot ?? (element.hasAttribute(LIGHT_HOST) ? element : undefined);
  // A closed root, and one that is still arriving, may hold anything.
  return !root || isBeingParsed(element) ||
    [...root.childNodes].some((node) =>
      node.nodeType === 1
        ? node.nodeName !== "STYLE"
        : node.nodeType === 3 && node.nodeValue!.trim()
    );
}

/** The elements around an event, outermost first. A `submit` does not leave its root by itself. */
function pathOf(event: Event): Element[] {
  const path = event.composedPath() as Node[];
  return [...path, ...ancestorsOf(path.at(-1)!)]
    .filter((node): node is Element => node.nodeType === 1).reverse();
}

/** The outermost deferred host on `path`, if it or something in it has yet to hydrate. */
function deferredHostOn(path: Element[]): Element | undefined {
  const at = path.findIndex((element) => awaitingInteraction.has(element));
  const inside = at < 0 ? [] : path.slice(at);
  // If loading has failed, let the event through, so that links and forms still work natively.
  if (inside.some((element) => lazyTagOf(element)?.failures)) return;
  const isWaiting = (element: Element): boolean =>
    serverMarkOf(element) != null && !activated.has(element);
  return inside.some(isWaiting) ? path[at] : undefined;
}

function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** Resolves when the components on `path` have hydrated, or have failed to. */
async function activate(path: Element[]): Promise<void> {
  await Promise.all(path.map(load));
  // Hydration needs the data at the end of the page.
  while (document.readyState === "loading") {
    await new Promise<void>((resolve) => whenParserMoves(document, resolve));
  }
  // By then the components that waited for this code have been scheduled.
  await nextTask();
  for (const element of path) await (element as MaybeHost)[LIFECYCLE]?.whenUpdated();
  // After a failure, a later attempt may still bring the code.
  if (!path.some(lazyTagOf)) { for (const element of path) activated.add(element); }
}

function onApproach(event: Event): void {
  const path = pathOf(event);
  if (!deferredHostOn(path)) return;
  // Enter submits a form that has no button, and there is no click to hold back then.
  path.at(-1)!.getRootNode().addEventListener("submit", onAction, true);
  hold(activate(path));
}

function onAction(event: Event): void {
  const path = pathOf(event);
  const host = deferredHostOn(path);
  if (!host) {
    // A host whose code has failed to load gets another attempt.
    for (const element of path) if (awaitingInteraction.has(element)) load(element);
    return;
  }
  // Until a cancelled click is over, a checkbox looks toggled, and hydration would keep that.
  const ready = hold(nextTask().then(() => activate(path)));
  if (!canReplay(event, path)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  const replay = replayOf(event, path.at(-1)!);
  // A task apart, as a user's are, so that each sees what the one before has rendered.
  const turn = Promise.all([ready, replays.get(host)?.then(nextTask)]);
  replays.set(host, hold(turn.then(replay).catch(report)));
}
