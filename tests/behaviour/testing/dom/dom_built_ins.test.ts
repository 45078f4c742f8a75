// A suite of its own, because in WebKit it brings in the polyfill, which replaces the registry.
import { assert, test } from "../../../support/test.ts";
import { engineName } from "../../../support/engine_name.ts";
import { nextTask } from "../../../support/page.ts";

test("a customised built-in is made by is, by markup, by new and by cloning", async () => {
  class Spy extends HTMLButtonElement {}
  const tag = "spy-button";
  document.body.innerHTML = `<button is="${tag}"></button>`;
  customElements.define(tag, Spy, { extends: "button" });
  const made = document.createElement("button", { is: tag });
  const clone = made.cloneNode();
  if (engineName === "WebKit") {
    // The polyfill upgrades markup and clones only in the page, and a little later.
    document.body.append(clone);
    await nextTask();
  }
  for (const button of [document.body.firstChild, made, clone, new Spy()]) {
    assert.instanceOf(button, Spy);
    assert.deepEqual([button.type, button.outerHTML], ["submit", `<button is="${tag}"></button>`]);
  }
  assert.notInstanceOf(document.createElement(tag), Spy);
});

test("is does nothing on another built-in", async () => {
  class Spy extends HTMLButtonElement {}
  const markup = '<p is="other-button"></p>';
  document.body.innerHTML = markup;
  customElements.define("other-button", Spy, { extends: "button" });
  document.body.insertAdjacentHTML("beforeend", markup);
  await nextTask();
  const [early, late] = document.body.children;
  // Firefox does not check the tag of an element that was waiting for its definition.
  assert.equal(early instanceof Spy, engineName === "Firefox");
  assert.notInstanceOf(late, Spy);
});
