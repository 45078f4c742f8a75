// deno-fmt-ignore-file -- the formatter would add white space to the templates
// What src/core/template/direct/lit_internals.ts takes from the inside of lit-html, each member by
// what it does for us. The names are those of the production build.
import assert from "node:assert/strict";
import { html as litHtml, render as litRender } from "lit-html";
import { AsyncDirective, Directive, directive } from "lit-html/async-directive.js";
import { clearPart, getCommittedValue } from "lit-html/directive-helpers.js";
import { keyed } from "lit-html/directives/keyed.js";
import { repeat } from "lit-html/directives/repeat.js";
import { reactive } from "../../src/core/reactivity/reactive.ts";
import { signal } from "../../src/core/reactivity/signals.ts";
import { createRoot, LitChildPart, reparent, ROOT_PART } from "../../src/core/template/direct/lit_internals.ts";
import { render } from "../../src/core/template/direct/render.ts";
import { html } from "../../src/core/template/html.ts";
import { collectMarkers } from "../../src/features/hydration/collect.ts";
import { hydrate } from "../../src/features/hydration/hydrate.ts";
import { templateDigest } from "../../src/features/hydration/markers.ts";

export const guards = [];
const guard = (members, name, check) => guards.push({ members, name, check });

/** Shows each view in turn in one container, and gives the last one's markup. */
function markupAfter(draw, ...views) {
  const container = document.createElement("div");
  for (const view of views) draw(view, container);
  return container.innerHTML.replace(/<!--.*?-->/g, "");
}

/** A directive, and the one instance of it once it has been shown. */
function probe() {
  const made = {};
  made.result = directive(
    class extends AsyncDirective {
      render() {
        made.instance = this;
      }
    },
  )();
  return made;
}

function hydrated(view, text) {
  const container = document.createElement("div");
  container.innerHTML = `<!--mt[${templateDigest(view.strings)}-->` +
    `<p><!--mt[-->${text}<!--mt]--></p><!--mt]-->`;
  const [[region]] = collectMarkers(container, "");
  const root = container[ROOT_PART] = new LitChildPart(region.start, region.end, undefined, {});
  const differences = [];
  hydrate(root, region, view, differences);
  return { container, differences, root };
}

const paragraph = (content) => html`<p>${content}</p>`;
const same = (item) => item;

export function worksAlone() {
  const view = (key) => litHtml`<p title=${key}>${keyed(key, repeat([key], same))}</p>`;
  assert.equal(markupAfter(litRender, view(1), view(2)), '<p title="2">2</p>');
}

guard(["_$AC", "el", "parts", "index", "ctor"], "the parser says where the bindings are", () => {
  const view = html`<p>${"a"}</p><p title=${"b"} ?hidden=${true}>${"c"}</p>`;
  assert.equal(markupAfter(render, view).replace('=""', ""), '<p>a</p><p title="b" hidden>c</p>');
});

guard(["I", "V", "_$AI"], "a part runs a directive, and hands us its result", () => {
  const container = document.createElement("div");
  render(keyed(1, html`<b title="a ${"b"}">${"c"}</b>`), container);
  // Where lit-html shows the result itself, there is a comment before the text.
  assert.equal(container.querySelector("b").outerHTML, '<b title="a b">c</b>');
});

guard(["values"], "a directive's arguments can be read from its result", () => {
  assert.equal(markupAfter(render, paragraph(signal("a"))), "<p>a</p>");
});

guard(["F"], "a directive on an element gets that element", () => {
  const mark = directive(
    class extends AsyncDirective {
      update({ element }) {
        element.id = "marked";
      }
    },
  );
  assert.equal(markupAfter(render, html`<p ${mark()}></p>`), '<p id="marked"></p>');
});

guard(["_$AR"], "we hear when a directive clears its part", () => {
  const afresh = directive(
    class extends Directive {
      update(part, [view]) {
        clearPart(part);
        return view;
      }
    },
  );
  const view = () => paragraph(afresh(html`<b></b>`));
  assert.equal(markupAfter(render, view(), view()), "<p><b></b></p>");
});

guard(["_$AM", "_$AN", "_$AO"], "what lit-html has lost track of is found, and ended", () => {
  const made = probe();
  const view = (key, content) => paragraph(keyed(key, html`<b>${content} ${signal(key)}</b>`));
  markupAfter(litRender, view(1, made.result), view(2, "other"));
  assert.equal(made.instance.isConnected, false);
});

guard(["_$AQ"], "an item can be given to another parent, with its directives", () => {
  const made = probe();
  const [item] = getCommittedValue(litRender([made.result], document.createElement("div")));
  const root = createRoot({});
  reparent(item, root);
  root.setConnected(false);
  assert.equal(made.instance.isConnected, false);
});

guard(["R", "_$AV"], "the bindings of hydrated markup can be checked", () => {
  assert.deepEqual(hydrated(paragraph("b"), "a").differences, ['the text "a" should be "b"']);
});

guard(["_$AD"], "hydrated nodes stay while their template does", () => {
  const { container } = hydrated(paragraph("a"), "a");
  const element = container.querySelector("p");
  litRender(paragraph("b"), container);
  assert.ok(container.querySelector("p") === element);
});

guard(["_$AT"], "what replaces hydrated markup hears that it has left the page", () => {
  const made = probe();
  const { container, root } = hydrated(paragraph("a"), "a");
  litRender(html`<b>${made.result}</b>`, container);
  root.setConnected(false);
  assert.equal(made.instance.isConnected, false);
});

guard(["_$litPart$"], "lit-html's render() takes the part that we have made", () => {
  const container = document.createElement("div");
  assert.ok(render("a", container) === container[ROOT_PART]);
});

guard(["_$litType$", "_$litDirective$"], "lit-html's results are known by their marks", () => {
  const results = [litHtml`a`, keyed(1, "a")];
  assert.ok(reactive(results).every((result, at) => result === results[at]));
  assert.equal(markupAfter(litRender, paragraph("a")), "<p>a</p>");
});
