// linkedom has only some `on…` properties, and none on SVG elements, the document or the window.
import { patch, perObject } from "../base/patch.ts";
import { addListener, removeListener } from "./listeners.ts";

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
