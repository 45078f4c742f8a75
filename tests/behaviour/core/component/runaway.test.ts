import { assert, takeErrors, test } from "../../../support/test.ts";
import { mount, text } from "../../../support/page.ts";
import { Component, html, Prop, settled } from "@mortise/core";

test("a view that holds its own tag three times is stopped, and the tag works afterwards", async () => {
  let made = 0;
  @Component({ selector: "run-away" })
  class _Runaway {
    // Not a variable of the test, whose change WebKitGTK 2.50's compiled code sometimes misses.
    @Prop()
    left = -1;
    id = made++;
    render() {
      if (this.left >= 0) return this.left ? html`<run-away left="0"></run-away>` : "end";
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
  assert.equal(text((await mount("run-away", { left: 1 })).shadowRoot.firstElementChild), "end");
});
