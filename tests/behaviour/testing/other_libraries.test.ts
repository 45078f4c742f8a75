// A component under test holds an element that is made with Lit, and that measures and animates.
import { assert, test } from "../../support/test.ts";
import { nextTask, show } from "../../support/page.ts";
import { Component, html, State } from "@mortise/core";
import { TestBed } from "@mortise/core/testing";
import { ReactiveElement } from "@lit/reactive-element";

class LitDrawer extends ReactiveElement {
  static properties = { open: { type: Boolean } };

  async updated() {
    if (!this.open) return;
    for (const animation of this.getAnimations()) animation.cancel();
    const opacity = getComputedStyle(this).getPropertyValue("opacity");
    await this.animate({ opacity: [0, opacity] }, 1).finished;
    this.dispatchEvent(new CustomEvent("opened", { detail: opacity }));
  }
}
customElements.define("lit-drawer", LitDrawer);

@Component({ selector: "drawer-page" })
class DrawerPage {
  @State()
  isOpen = false;
  opened = Promise.withResolvers();

  render() {
    return html`<lit-drawer style="opacity: 0.5" ?open=${this.isOpen} @opened=${this.opened.resolve}></lit-drawer>`;
  }
}

test("a component hears from a Lit element that waits for its animation", async () => {
  const { componentInstance } = await TestBed.MockComponent(DrawerPage);
  componentInstance.isOpen = true;
  assert.equal((await componentInstance.opened.promise).detail, "0.5");
});

test("an animation is listed until it finishes by itself", async () => {
  const box = await show("");
  const animation = box.animate({ opacity: [0, 1] }, 1);
  assert.deepEqual([box.getAnimations(), animation.playState], [[animation], "running"]);
  await new Promise((resolve) => animation.onfinish = resolve);
  assert.deepEqual([box.getAnimations(), animation.playState], [[], "finished"]);
});

test("an endless animation runs until it is cancelled, which rejects its promise", async () => {
  const box = await show("");
  const animation = box.animate({ opacity: [0, 1] }, { duration: 1, iterations: Infinity });
  await nextTask();
  const outcome = animation.finished.catch((error) => error.name);
  const cancelled = new Promise((resolve) => animation.addEventListener("cancel", resolve));
  animation.cancel();
  await cancelled;
  assert.deepEqual([await outcome, box.getAnimations()], ["AbortError", []]);
});
