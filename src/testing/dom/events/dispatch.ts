// linkedom has no capture phase, stops at shadow roots, and cannot dispatch the runtime's events.
// Its `click()` is a plain event that stays in its shadow root and ignores `disabled`.
// https://dom.spec.whatwg.org/#concept-event-dispatch
import { expose, guarded, patchMethods } from "../base/patch.ts";
import { isWithin, parentOrHost, retarget, rootOf, slotOf } from "../base/walk.ts";
import { addListener, listenersOf, removeListener } from "./listeners.ts";
import { isDisabled } from "../custom/disabled.ts";

/** What a click does to an element, once the listeners have let it through or cancelled it. */
export interface Activation {
  finish(): void;
  undo?(): void;
}

/** Each is asked, before the listeners run, whether a click means something for an element. */
export const activators:
  ((element: Element, event: MouseEvent, path: EventTarget[]) => Activation | undefined)[] = [];

class DispatchState {
  phase = 0;
  isPassive = false;
  isStoppedImmediately = false;

  constructor(public item: PathItem, public isStopped: boolean) {}
}

const CAPTURING = 1, AT_TARGET = 2, BUBBLING = 3;

const dispatching = new WeakSet<Event>();

/** `dispatchEvent`. */
export function dispatch(target: EventTarget, event: Event): boolean {
  if (!(event instanceof Event)) throw new TypeError("dispatchEvent takes an Event");
  if (dispatching.has(event)) {
    throw new DOMException(`"${event.type}" is already being dispatched`, "InvalidStateError");
  }
  const path = pathOf(target, event);
  if (!path.length) return true;
  const activation = activationFor(event, path);
  const state = new DispatchState(path[0], event.cancelBubble);
  const restore = overrideState(event, path, state);
  dispatching.add(event);
  try {
    for (const item of path.toReversed()) invoke(event, item, true, state);
    for (const item of path) {
      if (event.bubbles || item.node === item.target) invoke(event, item, false, state);
    }
  } finally {
    dispatching.delete(event);
    restore();
  }
  if (event.defaultPrevented) activation?.undo?.();
  else activation?.finish();
  return !event.defaultPrevented;
}

/** One node on an event's path, with the targets that its listeners see. */
interface PathItem {
  node: EventTarget;
  target: EventTarget;
  relatedTarget: unknown;
}

/** An event's path, from `start` through slots and shadow roots to the window. */
function pathOf(start: EventTarget, event: Event): PathItem[] {
  const related = (event as MouseEvent).relatedTarget;
  if (!(start instanceof Node)) return [{ node: start, target: start, relatedTarget: related }];
  const path: PathItem[] = [];
  let target: Node = start;
  let targetRoot = rootOf(start);
  for (let node: Node | null = start; node;) {
    const relatedTarget = related instanceof Node ? retarget(related, node) : related;
    // A move within a shadow tree, of the focus or the pointer, is not dispatched outside it.
    if (relatedTarget === target && related !== start) break;
    path.push({ node, target, relatedTarget });
    if (node === document && event.type !== "load") {
      path.push({ node: globalThis, target, relatedTarget });
    }
    if (node === targetRoot && node instanceof ShadowRoot) {
      if (!event.composed) break;
      target = node.host;
      targetRoot = rootOf(target);
    }
    node = slotOf(node) ?? parentOrHost(node);
  }
  return path;
}

/** `composedPath()`: the path without the closed shadow trees that `observer` is outside of. */
function visiblePath(path: PathItem[], observer: EventTarget): EventTarget[] {
  return path.map(({ node }) => node).filter((node) => {
    if (!(node instanceof Node)) return true;
    for (let root = rootOf(node); root instanceof ShadowRoot; root = rootOf(root.host)) {
      if (root.mode === "closed") return observer instanceof Node && isWithin(observer, root);
    }
    return true;
  });
}

function activationFor(event: Event, path: PathItem[]): Activation | undefined {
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

function invoke(event: Event, item: PathItem, capture: boolean, state: DispatchState): void {
  if (state.isStopped) return;
  state.item = item;
  state.phase = item.node === item.target ? AT_TARGET : capture ? CAPTURING : BUBBLING;
  for (const listener of [...listenersOf(item.node)]) {
    const { type, callback, peers } = listener;
    if (type !== event.type || listener.capture !== capture || !peers.has(listener)) continue;
    if (listener.once) peers.delete(listener);
    state.isPassive = listener.passive;
    guarded(() =>
      typeof callback === "function" ? callback.call(item.node, event) : callback.handleEvent(event)
    );
    if (state.isStoppedImmediately) return;
  }
}

/**
 * The runtime keeps an event's state out of reach, so own properties stand in for it during the
 * dispatch. Returns the function that takes them off again.
 */
function overrideState(event: Event, path: PathItem[], state: DispatchState): () => void {
  const { preventDefault } = event;
  const members = Object.getOwnPropertyDescriptors({
    get target() {
      return state.item.target;
    },
    get srcElement() {
      return state.item.target;
    },
    get currentTarget() {
      return state.item.node;
    },
    get eventPhase() {
      return state.phase;
    },
    get cancelBubble() {
      return state.isStopped;
    },
    set cancelBubble(value) {
      state.isStopped ||= value;
    },
    composedPath: () => visiblePath(path, state.item.node),
    stopPropagation() {
      state.isStopped = true;
    },
    stopImmediatePropagation() {
      state.isStopped = state.isStoppedImmediately = true;
    },
    preventDefault() {
      if (!state.isPassive) preventDefault.call(event);
    },
  }) as PropertyDescriptorMap;
  if ("relatedTarget" in event) {
    members.relatedTarget = { get: () => state.item.relatedTarget, configurable: true };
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

const clicking = new WeakSet<Element>();

/** Clicks an element, unless it is disabled or this is a click that its own click caused. */
export function click(element: Element): void {
  if (isDisabled(element) || clicking.has(element)) return;
  clicking.add(element);
  try {
    const init = {
      bubbles: true,
      cancelable: true,
      composed: true,
      view: document.defaultView,
      pointerId: -1,
    };
    dispatch(element, new PointerEvent("click", init));
  } finally {
    clicking.delete(element);
  }
}

type ListenerArguments = Parameters<EventTarget["addEventListener"]>;

/** Makes nodes and the window event targets that share one way of dispatch. */
export function patchEventTargets(): void {
  patchMethods([Node], {
    addEventListener: addListener,
    removeEventListener: removeListener,
    dispatchEvent: dispatch,
  });
  patchMethods([HTMLElement], { click });

  // Deno's global is an event target already, and fires `error` and `unload` on itself. So its
  // `dispatchEvent` stays, and one listener for each type passes on what it fires.
  const addNative = globalThis.addEventListener?.bind(globalThis);
  const passOn = (event: Event) => void dispatch(globalThis, event);
  expose({
    addEventListener(...values: ListenerArguments): void {
      addListener(globalThis, ...values);
      addNative?.(values[0], passOn);
    },
    removeEventListener(...values: ListenerArguments): void {
      removeListener(globalThis, ...values);
    },
  });
  if (!addNative) expose({ dispatchEvent: (event: Event) => dispatch(globalThis, event) });
}
