import { LIFECYCLE, type MaybeHost } from "../../core/component/element_lifecycle.ts";
import { isBeingParsed, whenParserMoves } from "../../core/component/parsing.ts";
import { LIGHT_HOST } from "../../core/component/projection.ts";
import { report } from "../../core/reactivity/scheduler.ts";
import { hold } from "../../core/reactivity/settled.ts";
import { ancestorsOf, entryOf, load } from "./lazy_load.ts";
import { canReplay, replayOf } from "./lazy_replay.ts";
import { AFRESH, sleepers, writtenOf } from "./written.ts";

/** Elements that have been waited for. One that has not hydrated by then never will. */
const awake = /* @__PURE__ */ new WeakSet<Element>();
/** The last replay that each sleeper owes, so that its events keep their order. */
const replays = /* @__PURE__ */ new WeakMap<Element, Promise<unknown>>();

/** Leaves an element as the server wrote it until a user comes to it, if there is anything to come to. */
export function whenUsed(element: Element): void {
  if (!hasMarkup(element)) return void load(element);
  sleepers.add(element);
  // On the element, since a move within a shadow root is not heard outside it.
  for (const type of ["pointerover", "pointerdown", "focusin", "keydown"]) {
    element.addEventListener(type, approached, { capture: true, passive: true });
  }
  // The window hears a click before anyone else, but cannot see into a closed root.
  for (const target of [globalThis, element]) target.addEventListener("click", used, true);
  const { activeElement } = element.getRootNode() as Document;
  if (element.contains(activeElement) || entryOf(element)!.failures) load(element);
}

function hasMarkup(element: Element): boolean {
  if (writtenOf(element)?.startsWith(AFRESH) ?? true) return false;
  const view = element.shadowRoot ?? (element.hasAttribute(LIGHT_HOST) ? element : undefined);
  // A closed root, and one that is still arriving, may hold anything.
  return !view || isBeingParsed(element) ||
    [...view.childNodes].some((node) =>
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

/** The outermost sleeper on `path`, if it or something in it has yet to start listening. */
function sleeperOn(path: Element[]): Element | undefined {
  const at = path.findIndex((element) => sleepers.has(element));
  const inside = at < 0 ? [] : path.slice(at);
  // Code that has failed to come must not keep the browser from doing what it can.
  if (inside.some((element) => entryOf(element)?.failures)) return;
  const isAsleep = (element: Element): boolean => writtenOf(element) != null && !awake.has(element);
  return inside.some(isAsleep) ? path[at] : undefined;
}

function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** Resolves when the components on `path` have hydrated, or have failed to. */
async function wake(path: Element[]): Promise<void> {
  await Promise.all(path.map(load));
  // Hydration needs the data at the end of the page.
  while (document.readyState === "loading") {
    await new Promise<void>((resolve) => whenParserMoves(document, resolve));
  }
  // By then those that were held back have been scheduled.
  await nextTask();
  for (const element of path) await (element as MaybeHost)[LIFECYCLE]?.whenUpdated();
  // After a failure, a later attempt may still bring the code.
  if (!path.some(entryOf)) { for (const element of path) awake.add(element); }
}

function approached(event: Event): void {
  const path = pathOf(event);
  if (!sleeperOn(path)) return;
  // Enter submits a form that has no button, and there is no click to hold back then.
  path.at(-1)!.getRootNode().addEventListener("submit", used, true);
  hold(wake(path));
}

function used(event: Event): void {
  const path = pathOf(event);
  const sleeper = sleeperOn(path);
  if (!sleeper) {
    // One whose code has failed to come gets another attempt.
    for (const element of path) if (sleepers.has(element)) load(element);
    return;
  }
  // A checkbox shows a cancelled click until the event is over, and hydration would keep that.
  const woken = hold(nextTask().then(() => wake(path)));
  if (!canReplay(event, path)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  const replay = replayOf(event, path.at(-1)!);
  // A task apart, as a user's are, so that each sees what the one before has rendered.
  const turn = Promise.all([woken, replays.get(sleeper)?.then(nextTask)]);
  replays.set(sleeper, hold(turn.then(replay).catch(report)));
}
