// A binding ends when its nodes go, whoever made them and whoever removes them.
import { assert, browserTest, test } from "../../../../support/test.ts";
import { component, nextTask, show, text } from "../../../../support/page.ts";
import {
  asyncAppend,
  bootstrap,
  cache,
  each,
  guard,
  html,
  hydration,
  keyed,
  render,
  settled,
  signal,
  until,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { render as litRender } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";

/** A signal that tells whether anything follows it. */
function watched(value) {
  const made = signal(value, {
    watched: () => made.isFollowed = true,
    unwatched: () => made.isFollowed = false,
  });
  return made;
}

async function change(source, value) {
  source.value = value;
  await settled();
}

const same = (item) => item;

test("a signal in an array lets go of its place when each() takes over", async () => {
  const first = watched("a");
  const view = (content) => html`<p>${content}</p>`;
  const container = await show(view([first, "b"]));
  render(view(each(["x", "y"], same)), container);
  assert.isFalse(first.isFollowed);
  await change(first, "z");
  assert.equal(text(container), "xy");
});

const PLACES = {
  "a template": (content) => html`<p>${content}</p>`,
  "a row of repeat()": (content) => repeat([1], same, () => html`<p>${content}</p>`),
  "a row of each()": (content) => each([1], () => html`<p>${content}</p>`),
  "a cached template": (content) => cache(html`<p>${content}</p>`),
  "an item of a set": (content) => new Set([html`<p>${content}</p>`]),
};

const CHANGES = {
  "a template gives way to an array": (n) => [html`${n}`, ["new"]],
  "keyed() gets another key": (n) => [keyed(1, html`${n}`), keyed(2, html`new`)],
  "a list inside guard() gives way to text": (n) => [guard([], () => each([1], () => n)), "new"],
  "repeat() drops a row that is a list": (n) =>
    [[1, 2], [2]].map((keys) => repeat(keys, same, (key) => key < 2 ? each([1], () => n) : "new")),
};

for (const [what, contentsFor] of Object.entries(CHANGES)) {
  test(`a signal is followed no more once ${what}`, async () => {
    for (const [where, place] of Object.entries(PLACES)) {
      for (const draw of [render, litRender]) {
        const n = watched(1);
        const [before, after] = contentsFor(n);
        const content = signal(before);
        const container = document.body.appendChild(document.createElement("div"));
        const root = draw(place(content), container);
        assert.isTrue(n.isFollowed, where);
        await change(content, after);
        assert.isFalse(n.isFollowed, where);
        root.setConnected(false);
        root.setConnected(true);
        await settled();
        assert.isFalse(n.isFollowed, where);
        await change(n, 2);
        assert.equal(text(container), "new", where);
      }
    }
  });
}

test("a signal that has held a directive still ends with its template", async () => {
  const [title, content] = [watched(until("a")), watched(each(["a"], same))];
  const container = await show(repeat([1], () => html`<p title=${title}>${content}</p>`));
  await change(title, "b");
  await change(content, "b");
  render("gone", container);
  assert.deepEqual([title.isFollowed, content.isFollowed], [false, false]);
});

test("an array that takes the rows of a list inside guard() follows its own signals", async () => {
  const n = signal(1);
  const view = (content) => html`<p>${content}</p>`;
  const container = await show(view(guard([], () => each(["x"], same))));
  render(view([n]), container);
  await change(n, 2);
  assert.equal(text(container), "2");
});

test("what asyncAppend() has added follows its signals until another stream replaces it", async () => {
  const n = watched(1);
  const streamOf = async function* (item) {
    yield item;
  };
  const view = (stream) => html`<p>${asyncAppend(stream)}</p>`;
  const first = streamOf(html`${n}`);
  const container = await show(view(first));
  await nextTask();
  render(view(first), container);
  await change(n, 2);
  assert.equal(text(container), "2");
  render(view(streamOf("new")), container);
  await nextTask();
  assert.isFalse(n.isFollowed);
  assert.equal(text(container), "new");
});

browserTest("a hydrated template ends when keyed() gets another key", async () => {
  const [id, n, old] = [signal(1), signal(1), watched("old")];
  const tag = component(
    class {
      render = () => keyed(id.value, html`Count ${n} ${id.value === 1 ? old : "new"}`);
    },
  );
  const strings = [`<${tag}></${tag}>`];
  const markup = await renderToString(html(Object.assign(strings, { raw: strings })));
  bootstrap({ plugins: [hydration] });
  document.body.setHTMLUnsafe(markup);
  await settled();
  await change(id, 2);
  await change(n, 2);
  assert.equal(text(document.querySelector(tag)), "Count 2 new");
  assert.isFalse(old.isFollowed);
});
