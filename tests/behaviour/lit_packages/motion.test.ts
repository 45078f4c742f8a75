import { assert, browserTest, test } from "../../support/test.ts";
import { component, find, mount } from "../../support/page.ts";
import { animate, AnimateController, fadeIn, fadeOut } from "@lit-labs/motion";
import {
  bootstrap,
  dynamic,
  each,
  html,
  hydration,
  inject,
  nothing,
  Renderer,
  settled,
  signal,
} from "@mortise/core";
import { jsx } from "@mortise/core/jsx-runtime";
import { renderToString } from "@mortise/core/server";
import { view } from "@mortise/core/view";
import { repeat } from "lit-html/directives/repeat.js";

// The tests end each animation themselves.
const OPTIONS = { in: fadeIn, out: fadeOut, keyframeOptions: { duration: 60_000 } };
const styles = "p { height: 20px; margin: 0 }";

const same = (name) => name;
const row = (name) => html`<p ${animate(OPTIONS)}>${name}</p>`;
const paddedRow = (name) =>
  html`
    ${row(name)}
  `;
const jsxRow = (name) => jsx("p", { use: animate(OPTIONS), children: name }, name);

const LISTS = {
  "each over a signal": { render: (names) => html`<div>${each(names, same, row)}</div>` },
  "each in a render": { render: (names) => html`<div>${each(names.value, same, row)}</div>` },
  "rows between comments": { render: (names) => html`<div>${each(names, same, paddedRow)}</div>` },
  repeat: { render: (names) => html`<div>${repeat(names.value, same, row)}</div>` },
  JSX: { render: (names) => jsx("div", { children: names.value.map(jsxRow) }) },
  "a view": {
    template: view(
      `<div>@for (name of names; track name) {<p [attr.data-motion]="motion">{{ name }}</p>}</div>`,
    ),
  },
};

function define({ render, template }, names) {
  class List {
    names = names;
    motion = animate(OPTIONS);
    controller = new AnimateController(inject(Renderer).controllerHost, {});
  }
  if (render) List.prototype.render = () => render(names);
  return component(List, template ? { styles, template } : { styles });
}

/** Waits for the frame in which a row that leaves is put back, and says which animations run. */
async function running(element) {
  await settled();
  await new Promise(requestAnimationFrame);
  return element.shadowRoot.getAnimations().map(({ effect }) => {
    const [first, ...rest] = effect.getKeyframes();
    const kind = first.transform?.trim() ?? (rest.length ? "enters" : "leaves");
    return `${effect.target.textContent} ${kind}`;
  }).sort();
}

/** Ends the animations, and says where the rows are then. */
async function finish(element) {
  const animations = element.shadowRoot.getAnimations();
  for (const animation of animations) animation.finish();
  await new Promise((resolve) => setTimeout(resolve));
  const { top } = find(element, "div").getBoundingClientRect();
  return [...element.shadowRoot.querySelectorAll("p")]
    .map((row) => `${row.textContent}@${row.getBoundingClientRect().top - top}`).join(" ");
}

async function hydrated(tag) {
  const markup = await renderToString(dynamic(tag));
  bootstrap({ plugins: [hydration] });
  document.body.setHTMLUnsafe(markup);
  const element = document.querySelector(tag);
  const first = find(element, "p");
  await settled();
  assert.equal(find(element, "p"), first);
  return element;
}

for (const [name, list] of Object.entries(LISTS)) {
  for (const [origin, start] of Object.entries({ new: mount, hydrated })) {
    browserTest(`rows enter, move and leave in ${name}, ${origin}`, async () => {
      const names = signal(["a", "b"]);
      const element = await start(define(list, names));
      assert.deepEqual(await running(element), ["a enters", "b enters"]);
      await finish(element);

      names.value = ["c", "a", "b"];
      const pushed = ["a translateY(-20px)", "b translateY(-20px)", "c enters"];
      assert.deepEqual(await running(element), pushed);
      assert.equal(await finish(element), "c@0 a@20 b@40");

      names.value = ["b", "a", "c"];
      assert.deepEqual(await running(element), ["b translateY(40px)", "c translateY(-40px)"]);
      assert.equal(await finish(element), "b@0 a@20 c@40");

      names.value = ["b", "c"];
      assert.deepEqual(await running(element), ["a leaves", "c translateY(20px)"]);
      assert.equal(await finish(element), "b@0 c@20");

      names.value = [];
      assert.deepEqual(await running(element), ["b leaves", "c leaves"]);
      assert.equal(await finish(element), "");
    });
  }

  browserTest(`an AnimateController on controllerHost governs ${name}`, async () => {
    const names = signal([]);
    const element = await mount(define(list, names));
    names.value = ["a"];
    assert.deepEqual(await running(element), ["a enters"]);
    await finish(element);
    element.getInstance().controller.disabled = true;
    names.value = ["b"];
    assert.deepEqual(await running(element), []);
    assert.equal(await finish(element), "b@0");
  });

  test(`a server writes the rows of ${name}`, async () => {
    const markup = await renderToString(dynamic(define(list, signal(["a", "b"]))));
    assert.match(markup.replace(/<!--.*?-->/g, ""), /<p ?>a<\/p>\s*<p ?>b<\/p>/);
  });
}

for (const name of ["each over a signal", "rows between comments"]) {
  browserTest(`${name}: rows that are still leaving do not disturb later changes`, async () => {
    const names = signal([..."abcde"]);
    const element = await mount(define(LISTS[name], names));
    await running(element);
    for (const next of ["edca", "fcaed", "bf", "", "ab"]) {
      names.value = [..."abcde"];
      await running(element);
      await finish(element);
      names.value = [..."acd"];
      assert.includeMembers(await running(element), ["b leaves", "e leaves"]);
      names.value = [...next];
      await running(element);
      assert.equal(await finish(element), [...next].map((n, at) => `${n}@${at * 20}`).join(" "));
    }
  });
}

browserTest("what a signal binding shows enters and leaves, and moves its neighbour", async () => {
  const notice = signal(nothing);
  const render = () => html`<div>${notice}${row("a")}</div>`;
  const element = await mount(define({ render }));
  await running(element);
  await finish(element);
  notice.value = row("n");
  assert.deepEqual(await running(element), ["a translateY(-20px)", "n enters"]);
  assert.equal(await finish(element), "n@0 a@20");
  notice.value = nothing;
  assert.deepEqual(await running(element), ["a translateY(20px)", "n leaves"]);
  assert.equal(await finish(element), "a@0");
});
