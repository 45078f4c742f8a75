// What lazy loading and hydration both have to know about server-rendered elements.

/** On each server-rendered host. Its value is the host's key in the page's data, if it has one. */
export const WRITTEN = "data-mortise";
/** A prefix of that value: the HTML shows an error or a placeholder, so do not hydrate it. */
export const AFRESH = "!";

/**
 * A host's `SERVER_RENDERED`. In another framework's page it is on the `<style>` that opens the
 * shadow root, since that framework would take an unknown attribute for a hydration mismatch.
 */
export function writtenOf(element: Element): string | null | undefined {
  return element.getAttribute(WRITTEN) ??
    element.shadowRoot?.querySelector("style")?.getAttribute(WRITTEN);
}

/** The server-rendered hosts that `when: "interaction"` has left waiting for a user. */
export const sleepers: WeakSet<object> = /* @__PURE__ */ new WeakSet();
