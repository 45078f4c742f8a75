import { assert, test } from "../../../support/test.ts";
import { engineName } from "../../../support/engine_name.ts";

/** Chromium and Firefox are started with a way to collect. A runtime has one once its flag is set. */
function findGc() {
  if (globalThis.gc) return globalThis.gc;
  if (engineName === "Firefox") return () => globalThis.TestUtils.gc();
  // WebKit has none, but collects when large buffers pile up.
  if (engineName === "WebKit") {
    return () => Array.from({ length: 8 }, () => new ArrayBuffer(2 ** 25));
  }
  const { getBuiltinModule } = globalThis.process;
  getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
  return getBuiltinModule("node:vm").runInNewContext("gc");
}

/**
 * WebKit takes any word on its stack for a pointer, so a stale one can keep an element. A leak would
 * keep all 20.
 */
const STRAYS = engineName === "WebKit" ? 2 : 0;

customElements.define(
  "short-lived",
  class extends HTMLElement {
    static formAssociated = true;
    internals = this.attachInternals();
  },
);

function markTarget(event) {
  event.currentTarget.classList.add("a");
}

function useAndRemove(parent, observer, signal) {
  const element = parent.appendChild(document.createElement("short-lived"));
  element.attachShadow({ mode: "open" }).innerHTML = '<input type="radio" name="r"><slot></slot>';
  // In Firefox a live signal keeps its listeners, and so whatever they close over.
  const listener = engineName === "Firefox" ? markTarget : () => element.classList.add("a");
  element.addEventListener("click", listener, { signal });
  observer.observe(element, { attributes: true });
  element.shadowRoot.firstChild.focus();
  element.shadowRoot.firstChild.click();
  element.remove();
  // Firefox may never clear a WeakRef to a node, so watch something that only the node holds.
  return new WeakRef(element.witness = {});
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
  for (let round = 0; round < 20 && alive() > STRAYS; round++) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    await gc();
  }
  assert.isAtMost(alive(), STRAYS);
  observer.disconnect();
  controller.abort();
});
