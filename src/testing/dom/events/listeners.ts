// linkedom ignores a listener's `capture`, `passive` and `signal`. It has only some `on…` properties,
// and none on SVG elements, the document or the window.
import { patch, perObject } from "../base/patch.ts";

/** One call of `addEventListener`. */
interface RegisteredListener {
  type: string;
  callback: EventListenerOrEventListenerObject;
  capture: boolean;
  once: boolean;
  passive: boolean;
  /** The listeners of the target. This one is among them until it is removed. */
  peers: Set<RegisteredListener>;
}

type ListenerOptions = boolean | AddEventListenerOptions | null;

/** The listeners of a node or of the window, oldest first. */
export const listenersOf: (target: object) => Set<RegisteredListener> = perObject(() => new Set());

// Weak, so that a long-lived signal keeps no element alive. One abort listener serves them all,
// since Node warns of a leak at the eleventh.
const abortedBy = perObject((signal: AbortSignal) => {
  const references: WeakRef<RegisteredListener>[] = [];
  signal.addEventListener("abort", () => {
    for (const reference of references.splice(0)) {
      const listener = reference.deref();
      listener?.peers.delete(listener);
    }
  });
  return references;
});

function read(options: ListenerOptions | undefined): AddEventListenerOptions {
  return Object(options) === options ? options as AddEventListenerOptions : { capture: !!options };
}

function find(target: object, type: string, callback: unknown, capture: boolean) {
  return [...listenersOf(target)].find((it) =>
    it.type === type && it.callback === callback && it.capture === capture
  );
}

/** `addEventListener`. */
export function addListener(
  target: object,
  type: string,
  callback: EventListenerOrEventListenerObject | null,
  options?: ListenerOptions,
): void {
  const { capture, once, passive, signal } = read(options);
  if (!callback || signal?.aborted || find(target, type, callback, !!capture)) return;
  if (Object(callback) !== callback) {
    throw new TypeError(`The listener for "${type}" must be a function or an object`);
  }
  const peers = listenersOf(target);
  const listener = { type, callback, capture: !!capture, once: !!once, passive: !!passive, peers };
  peers.add(listener);
  if (signal) abortedBy(signal).push(new WeakRef(listener));
}

/** `removeEventListener`. */
export function removeListener(
  target: object,
  type: string,
  callback: unknown,
  options?: ListenerOptions,
): void {
  const listener = find(target, type, callback, !!read(options).capture);
  listener?.peers.delete(listener);
}

const TYPES = `abort animationcancel animationend animationiteration animationstart auxclick
  beforeinput beforematch beforetoggle blur cancel canplay canplaythrough change click close command
  contextlost contextmenu contextrestored copy cuechange cut dblclick drag dragend dragenter
  dragleave dragover dragstart drop durationchange emptied ended error focus formdata
  fullscreenchange fullscreenerror gotpointercapture input invalid keydown keypress keyup load
  loadeddata loadedmetadata loadstart lostpointercapture mousedown mouseenter mouseleave mousemove
  mouseout mouseover mouseup paste pause play playing pointercancel pointerdown pointerenter
  pointerleave pointermove pointerout pointerover pointerup progress ratechange reset resize scroll
  scrollend securitypolicyviolation seeked seeking select selectionchange selectstart slotchange
  stalled submit suspend timeupdate toggle transitioncancel transitionend transitionrun
  transitionstart volumechange waiting wheel`.split(/\s+/);

const WINDOW_TYPES = "hashchange offline online pagehide pageshow popstate storage".split(" ");

type EventHandlerFunction = (this: unknown, event: Event) => unknown;

const handlersOf = perObject((_: object) => new Map<string, EventHandlerFunction>());

function runHandler(this: object, event: Event): void {
  if (handlersOf(this).get(event.type)!.call(this, event) === false) event.preventDefault();
}

function propertyFor(type: string): PropertyDescriptor & ThisType<EventTarget> {
  return {
    configurable: true,
    get(): EventHandlerFunction | null {
      return handlersOf(this).get(type) ?? null;
    },
    set(handler: unknown): void {
      if (typeof handler !== "function") {
        handlersOf(this).delete(type);
        return removeListener(this, type, runHandler);
      }
      handlersOf(this).set(type, handler as EventHandlerFunction);
      // Only the window's own method also listens to what the runtime fires.
      if (this instanceof Node) addListener(this, type, runHandler);
      else globalThis.addEventListener(type, runHandler);
    },
  };
}

/** Installs the handler properties. A handler that is written as an attribute is never run. */
export function installHandlers(): void {
  const members = {};
  for (const type of TYPES) Object.defineProperty(members, `on${type}`, propertyFor(type));
  patch<Node>([HTMLElement, SVGElement, MathMLElement, Document], members);
  for (const type of [...TYPES, ...WINDOW_TYPES]) {
    if (!(`on${type}` in globalThis)) {
      Object.defineProperty(globalThis, `on${type}`, propertyFor(type));
    }
  }
}
