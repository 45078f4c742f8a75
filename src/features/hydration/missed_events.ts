// An image or a player in a server's HTML starts to load at once, and may have ended before hydration
// gives it its listeners. Its state still tells what they have missed.
import { hold } from "../../core/reactivity/settled.ts";

/** What a player has fired, by its `readyState`. */
const STEPS = ["loadedmetadata", "loadeddata", "canplay", "canplaythrough"];

/** Fires the events that `element` has had before now, once each. */
export function fireMissedEvents(element: Element): void {
  if (!outcomeOf(element).length) return;
  // The browser's own event may be just about to come, or a binding may have begun a new load.
  const heard = new Set<string>();
  const listening = new AbortController();
  for (const type of ["load", "error", ...STEPS]) {
    element.addEventListener(type, () => heard.add(type), { signal: listening.signal });
  }
  hold((async () => {
    const image = element as HTMLImageElement;
    // A picture in SVG may have loaded, and have no width.
    const hasLoaded = image.naturalWidth === 0 &&
      await image.decode().then(() => true, () => false);
    await new Promise((resolve) => setTimeout(resolve));
    listening.abort();
    for (const type of outcomeOf(element, hasLoaded)) {
      if (!heard.has(type) && element.isConnected) element.dispatchEvent(new Event(type));
    }
  })());
}

function outcomeOf(element: Element, hasLoaded = false): string[] {
  if (element.localName === "img") {
    const { complete, naturalWidth, src, srcset, currentSrc } = element as HTMLImageElement;
    if (!complete || !(src || srcset || currentSrc)) return [];
    return [naturalWidth || hasLoaded ? "load" : "error"];
  }
  if (!/^(audio|video)$/.test(element.localName)) return [];
  const { error, readyState = 0 } = element as HTMLMediaElement;
  return error ? ["error"] : STEPS.slice(0, readyState);
}
