import { assert, takeErrors, test } from "../../../support/test.ts";
import { mount, text } from "../../../support/page.ts";
import { Component, html, Prop, settled } from "@mortise/core";

test("a view that holds its own tag three times is stopped, and the tag works afterwards", async () => {
  let made = 0;
  let isBounded = false;
  @Component({ selector: "run-away" })
  class _Runaway {
    @Prop()
    last = false;
    id = made++;
    render() {
      if (isBounded) return this.last ? "end" : html`<run-away last></run-away>`;
      return html`
        <run-away></run-away>
        <run-away></run-away>
        <run-away></run-away>
      `;
    }
  }
  const box = Object.assign(document.createElement("div"), { hidden: true });
  await mount("run-away", {}, document.body.appendChild(box));
  assert.deepEqual(takeErrors().map(String), [
    "Error: <run-away>: render loop; it is inside itself over 25000 times",
  ]);
  assert.equal(made, 25_001);

  box.remove();
  await settled();
  isBounded = true;
  assert.equal(text((await mount("run-away")).shadowRoot.firstElementChild), "end");
});
