// Plain lit-html, so that a failure here is the DOM's and not the toolkit's.
import { assert, test } from "../../../support/test.ts";
import { html, mathml, nothing, render, svg } from "lit-html";
import { classMap } from "lit-html/directives/class-map.js";
import { repeat } from "lit-html/directives/repeat.js";
import { styleMap } from "lit-html/directives/style-map.js";
import { unsafeHTML } from "lit-html/directives/unsafe-html.js";

function show(view, box = document.body.appendChild(document.createElement("div"))) {
  render(view, box);
  return box;
}

function markupOf(box) {
  return box.innerHTML.replace(/<!--.*?-->|<\?.*?>/g, "");
}

test("text bindings show numbers, and nothing for null", () => {
  const view = (a, b) => html`<p>a &amp; ${a}|${b}</p>`;
  const box = show(view(0, null));
  assert.equal(box.textContent, "a & 0|");
  assert.equal(show(view(undefined, 1.5), box).textContent, "a & |1.5");
});

test("attribute, property and event bindings on one element each get their own value", () => {
  const heard = [];
  // deno-fmt-ignore
  const { firstElementChild: p } = show(html`<p TITLE=${"t"} .someProp=${7} ?hidden=${true} @myEvent=${() => heard.push(1)} class="a ${"b"}" id=${nothing}></p>`);
  p.dispatchEvent(new Event("myEvent"));
  assert.equal(p.outerHTML, '<p title="t" hidden="" class="a b"></p>');
  assert.deepEqual([p.someProp, heard], [7, [1]]);
});

test("bindings work in <style>, <textarea> and <script>", () => {
  // deno-fmt-ignore
  const view = (x) => html`<style>a > b { order: ${x} }</style><textarea>&lt;${x}</textarea><script type="text/plain">1 < ${x}</script><i>${x}</i>`;
  const box = show(view(2), show(view(1)));
  const texts = [...box.children].map((child) => child.textContent);
  assert.deepEqual(texts, ["a > b { order: 2 }", "<2", "1 < 2", "2"]);
  assert.equal(box.querySelector("textarea").value, "<2");
});

test("svg and mathml fragments keep their namespace and case", () => {
  // deno-fmt-ignore
  const box = show(html`<svg viewBox=${"0 0 1 1"}>${svg`<clipPath id=${"c"}/><path class=${"p"}/>`}</svg><math>${mathml`<mi>${"x"}</mi>`}</math>`);
  assert.equal(
    markupOf(box),
    '<svg viewBox="0 0 1 1"><clipPath id="c"></clipPath><path class="p"></path></svg><math><mi>x</mi></math>',
  );
  assert.instanceOf(box.querySelector("path"), SVGElement);
  assert.include(box.querySelector("mi").namespaceURI, "MathML");
});

test("a keyed list of table rows reorders the same nodes", () => {
  // deno-fmt-ignore
  const view = (ids) => html`<table><tbody>${repeat(ids, (id) => id, (id) => html`<tr><td>${id}</td></tr>`)}</tbody></table>`;
  const box = show(view([1, 2, 3]));
  const third = box.querySelectorAll("tr")[2];
  assert.equal(show(view([3, 1]), box).textContent, "31");
  assert.strictEqual(box.querySelector("table > tbody > tr"), third);
});

test("classMap, styleMap and unsafeHTML update", () => {
  // deno-fmt-ignore
  const view = (on) => html`<p class=${classMap({ a: on, b: !on })} style=${styleMap({ fontSize: on ? "1px" : null, "--Gap": on ? 1 : 2 })}>${unsafeHTML(on ? "<b>x</b>" : "<i>y</i>")}</p>`;
  const p = show(view(false), show(view(true))).firstElementChild;
  assert.deepEqual([p.className, p.style.cssText, markupOf(p)], ["b", "--Gap: 2;", "<i>y</i>"]);
});
