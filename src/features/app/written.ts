// What lazy loading and hydration both have to know about server-rendered elements.

/** On each server-rendered host. Its value is the host's key in the page's data, if it has one. */
export const SERVER_RENDERED = "data-mortise";
/** A prefix of that value: the HTML shows an error or a placeholder, so do not hydrate it. */
export const SKIP_HYDRATION = "!";

/**
 * A host's `SERVER_RENDERED`. In another framework's page it is on the `<style>` that opens the
 * shadow root, since that framework would take an unknown attribute for a hydration mismatch.
 */
export function serverMarkOf(element: Element): string | null | undefined {
  return element.getAttribute(SERVER_RENDERED) ??
    element.shadowRoot?.querySelector("style")?.getAttribute(SERVER_RENDERED);
}

/** The server-rendered hosts that `when: "interaction"` has left waiting for a user. */
export const awaitingInteraction: WeakSet<object> = /* @__PURE__ */ new WeakSet();
