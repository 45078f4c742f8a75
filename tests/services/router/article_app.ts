// A site that a server renders under `/shop/`.
import { Component, html, nothing, provideRouter, resource } from "@mortise/core";

const TALL = "div { height: 3000px }";

@Component({ selector: "site-shell", styles: "nav { position: fixed; top: 0; right: 0 }" })
class _Shell {
  render = () =>
    html`
      <nav>
        <a title="long" href="long">Long</a>
        <a title="bound" href=${"/shop/long/"}>Long</a>
        <a title="own" href="/shop/long" aria-current="step">Long</a>
        <a title="unset" href="/shop/long" aria-current=${nothing}>Long</a>
        <a title="notes" href="/shop/post#notes">Notes</a>
        <a title="part" href="#part">Part</a>
        <a title="end" href="#end">End</a>
        <a title="old" href="#old">Old</a>
        <a title="tab" href="#tab=2">Tab</a>
        <a title="top" href="#">Top</a>
        <p contenteditable><a title="edited" href="/shop/post">Post</a></p>
        <a title="around" href="/shop/post"><label><input type="checkbox"> Compare</label></a>
      </nav>
      <mt-outlet></mt-outlet>
    `;
}

@Component({ selector: "long-page", styles: TALL })
class Long {
  render = () =>
    html`<div></div><h2 id="part">Part</h2><div></div><a name="old">Old</a><div></div>`;
}

/** Its notes come when a test calls `sendNotes()`. */
@Component({ selector: "post-page", styles: TALL })
class Post {
  notes = resource(() => new Promise((resolve) => globalThis.sendNotes = () => resolve("Notes")));
  render = () =>
    html`<div></div>${
      this.notes.value && html`<h2 id="notes">${this.notes.value}</h2>`
    }<div></div>`;
}

export const router = provideRouter([
  { path: "/long", component: Long },
  { path: "/post", component: Post },
], { base: "/shop" });
