// linkedom has no capture phase, stops at shadow roots, and cannot dispatch the runtime's events.
// https://dom.spec.whatwg.org/#concept-event-dispatch
import { guarded } from "../base/mend.ts";
import { rootOf } from "../base/walk.ts";
import { listenersOf } from "./listeners.ts";
import { pathOf, type Stop, visiblePath } from "./path.ts";

/** What a click does to an element, once the listeners have let it through or cancelled it. */
export interface Activation {
  finish(): void;
  undo?(): void;
}

/** Each is asked, before the listeners run, whether a click means something for an element. */
export const activators:
  ((element: Element, event: MouseEvent, path: EventTarget[]) => Activation | undefined)[] = [];

interface Progress {
  stop: Stop;
  phase: number;
  isPassive: boolean;
  isStopped: boolean;
  isStoppedAtOnce: boolean;
}

const CAPTURING = 1, AT_TARGET = 2, BUBBLING = 3;

const underWay = new WeakSet<Event>();

/** `dispatchEvent`. */
export function dispatch(target: EventTarget, event: Event): boolean {
  if (!(event instanceof Event)) throw new TypeError("dispatchEvent takes an Event");
  if (underWay.has(event)) {
    throw new DOMException(`"${event.type}" is already being dispatched`, "InvalidStateError");
  }
  const path = pathOf(target, event);
  if (!path.length) return true;
  const activation = activationFor(event, path);
  const progress: Progress = {
    stop: path[0],
    phase: 0,
    isPassive: false,
    isStopped: event.cancelBubble,
    isStoppedAtOnce: false,
  };
  const uncover = cover(event, path, progress);
  underWay.add(event);
  try {
    for (const stop of path.toReversed()) invoke(event, stop, true, progress);
    for (const stop of path) {
      if (event.bubbles || stop.node === stop.target) invoke(event, stop, false, progress);
    }
  } finally {
    underWay.delete(event);
    uncover();
  }
  if (event.defaultPrevented) activation?.undo?.();
  else activation?.finish();
  return !event.defaultPrevented;
}

function activationFor(event: Event, path: Stop[]): Activation | undefined {
  if (event.type !== "click" || !(event instanceof MouseEvent)) return;
  const nodes = path.map(({ node }) => node);
  for (const { node, target } of path) {
    if (!(node instanceof Element) || !(event.bubbles || node === target)) continue;
    for (const activator of activators) {
      const activation = activator(node, event, nodes);
      if (activation) return activation;
    }
  }
}

function invoke(event: Event, stop: Stop, capture: boolean, progress: Progress): void {
  if (progress.isStopped) return;
  progress.stop = stop;
  progress.phase = stop.node === stop.target ? AT_TARGET : capture ? CAPTURING : BUBBLING;
  for (const listener of [...listenersOf(stop.node)]) {
    const { type, callback, peers } = listener;
    if (type !== event.type || listener.capture !== capture || !peers.has(listener)) continue;
    if (listener.once) peers.delete(listener);
    progress.isPassive = listener.passive;
    guarded(() =>
      typeof callback === "function" ? callback.call(stop.node, event) : callback.handleEvent(event)
    );
    if (progress.isStoppedAtOnce) return;
  }
}

/**
 * The runtime keeps an event's state out of reach, so own properties stand in for it during the
 * dispatch. Returns the function that takes them off again.
 */
function cover(event: Event, path: Stop[], progress: Progress): () => void {
  const { preventDefault } = event;
  const members = Object.getOwnPropertyDescriptors({
    get target() {
      return progress.stop.target;
    },
    get srcElement() {
      return progress.stop.target;
    },
    get currentTarget() {
      return progress.stop.node;
    },
    get eventPhase() {
      return progress.phase;
    },
    get cancelBubble() {
      return progress.isStopped;
    },
    set cancelBubble(value) {
      progress.isStopped ||= value;
    },
    composedPath: () => visiblePath(path, progress.stop.node),
    stopPropagation() {
      progress.isStopped = true;
    },
    stopImmediatePropagation() {
      progress.isStopped = progress.isStoppedAtOnce = true;
    },
    preventDefault() {
      if (!progress.isPassive) preventDefault.call(event);
    },
  }) as PropertyDescriptorMap;
  if ("relatedTarget" in event) {
    members.relatedTarget = { get: () => progress.stop.relatedTarget, configurable: true };
  }

  // A test may have put a spy on the event, and that must go on hearing its calls.
  const own: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(event) as never;
  for (const [name, member] of Object.entries(members)) {
    const spy = own[name]?.value;
    const steps = member.value;
    if (steps && typeof spy === "function" && name !== "preventDefault") {
      member.value = () => (spy.call(event), steps());
    }
    Reflect.defineProperty(event, name, { ...member, enumerable: false });
  }

  return () => {
    for (const name in members) {
      if (own[name]) Reflect.defineProperty(event, name, own[name]);
      else Reflect.deleteProperty(event, name);
    }
    // The target outlasts the dispatch, unless that would give away a shadow tree.
    const { target } = path.at(-1)!;
    const isHidden = target instanceof Node && rootOf(target) instanceof ShadowRoot;
    Reflect.defineProperty(event, "target", {
      value: isHidden ? null : target,
      configurable: true,
    });
  };
}
