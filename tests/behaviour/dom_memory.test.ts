import { assert, test } from "../support/test.ts";

/** The browsers are started with `gc`. A runtime gives it to a new context once the flag is set. */
function findGc() {
  if (globalThis.gc) return globalThis.gc;
  const { getBuiltinModule } = globalThis.process;
  getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
  return getBuiltinModule("node:vm").runInNewContext("gc");
}

customElements.define(
  "short-lived",
  class extends HTMLElement {
    static formAssociated = true;
    internals = this.attachInternals();
  },
);

function useAndRemove(parent, observer, signal) {
  const element = parent.appendChild(document.createElement("short-lived"));
  element.attachShadow({ mode: "open" }).innerHTML = '<input type="radio" name="r"><slot></slot>';
  element.addEventListener("click", () => element.classList.add("a"), { signal });
  observer.observe(element, { attributes: true });
  element.shadowRoot.firstChild.focus();
  element.shadowRoot.firstChild.click();
  element.remove();
  return new WeakRef(element);
}

test("removed elements are collected while their form, observer and signal live", async () => {
  const gc = findGc();
  const form = document.body.appendChild(document.createElement("form"));
  const observer = new MutationObserver(() => {});
  const controller = new AbortController();
  const references = Array.from(
    { length: 20 },
    () => useAndRemove(form, observer, controller.signal),
  );
  const alive = () => references.filter((reference) => reference.deref()).length;
  // A browser may hold on to the last element that had the focus.
  form.appendChild(document.createElement("input")).focus();
  for (let round = 0; round < 20 && alive(); round++) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    gc();
  }
  assert.equal(alive(), 0);
  observer.disconnect();
  controller.abort();
});
