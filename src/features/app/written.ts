// What lazy loading and hydration both have to know of the elements that a server wrote.

/** On each host that a server wrote. Its value is the host's key in the page's data, if it has one. */
export const WRITTEN = "data-mortise";
/** Before the value of `WRITTEN`: the view shows a failure or a wait, so the browser starts over. */
export const AFRESH = "!";

/**
 * A host's `WRITTEN`. In another server's page it is on the `<style>` that opens the shadow root,
 * since a framework that hydrates the page would object to an attribute that it did not write.
 */
export function writtenOf(element: Element): string | null | undefined {
  return element.getAttribute(WRITTEN) ??
    element.shadowRoot?.querySelector("style")?.getAttribute(WRITTEN);
}

/** The hosts that were left as the server wrote them, until a user would come to them. */
export const sleepers: WeakSet<object> = /* @__PURE__ */ new WeakSet();
