import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, find, mount, show, text } from "../../../support/page.ts";
import { Component, html, Prop, render, settled, signal, spread } from "@mortise/core";

async function spreading(view, props) {
  const page = await show(view(props));
  return [page.firstElementChild, (next) => render(view(next), page)];
}

test("keys become properties or attributes, and are unset when they go away", async () => {
  const [input, set] = await spreading((props) => html`<input ${spread(props)}>`, {
    value: "typed",
    required: true,
    maxLength: 5,
    className: "a",
    "aria-label": "Name",
    list: "names",
  });
  assert.deepInclude(input, { value: "typed", required: true, maxLength: 5, className: "a" });
  assert.deepEqual([input.getAttribute("aria-label"), input.getAttribute("list")], [
    "Name",
    "names",
  ]);
  set({ required: undefined });
  assert.deepEqual([input.value, input.getAttributeNames()], ["", []]);
});

test("what the tag binds itself wins, wherever it stands and however it is spelt", async () => {
  const [input] = await spreading(
    (props) =>
      html`<input class="own" ?disabled=${false} ${spread(props)} .value=${"own"} tabindex="1">`,
    { className: "x", disabled: true, value: "x", tabIndex: 2, title: "spread" },
  );
  assert.deepInclude(input, {
    className: "own",
    disabled: false,
    value: "own",
    tabIndex: 1,
    title: "spread",
  });
});

test("a function under an on-name listens until it is replaced or gone", async () => {
  const calls = [];
  const [button, set] = await spreading((props) => html`<button ${spread(props)}></button>`, {});
  for (
    const onClick of [
      () => calls.push(1),
      () => calls.push(2),
      null,
      () => calls.push(3),
      undefined,
    ]
  ) {
    set({ onClick });
    button.click();
  }
  assert.deepEqual(calls, [1, 2, 3]);
});

test("a signal of props, or among them, updates the element without a render", async () => {
  const title = signal("a");
  const props = signal({ title });
  let renders = 0;
  const element = await mount(component(
    class {
      render = () => (renders++, html`<p ${spread(props)}></p>`);
    },
  ));
  title.value = "b";
  await settled();
  assert.equal(find(element, "p").title, "b");
  props.value = { lang: "fr" };
  await settled();
  assert.deepEqual([find(element, "p").getAttributeNames(), renders], [["lang"], 1]);
});

test("a component gets its props, even if it is defined later, and attributes beside them", async () => {
  const onPick = () => {};
  const view = (props) => html`<spread-target ${spread(props)}></spread-target>`;
  const [early, setEarly] = await spreading(view, { label: "a" });
  Component(
    { selector: "spread-target" },
    class {
      @Prop()
      label = "default";
      @Prop()
      onPick = null;
      render = () => this.label;
    },
  );
  const [late, setLate] = await spreading(view, { label: "b", onPick, id: "it", "data-x": 1 });
  assert.deepEqual([text(early), text(late), late.id, late.dataset.x], ["a", "b", "it", "1"]);
  assert.strictEqual(late.onPick, onPick);
  setEarly({});
  setLate({});
  await settled();
  assert.deepEqual([text(early), text(late), late.getAttributeNames()], ["default", "default", []]);
});

test("an SVG element gets attributes", async () => {
  const [picture] = await spreading((props) => html`<svg ${spread(props)}></svg>`, {
    viewBox: "0 0 1 1",
    width: 2,
  });
  assert.deepEqual([picture.getAttribute("viewBox"), picture.getAttribute("width")], [
    "0 0 1 1",
    "2",
  ]);
});

test("data stays text, and a refused key loses no other", async () => {
  const hostile = JSON.parse(`{
    "innerHTML": "<b>attack</b>", "outerHTML": "<b>attack</b>", "srcdoc": "attack", "ONCLICK": "attack()",
    "onfocusin": "attack()", "href": " javascript:attack()", "xlink:href": "javascript:attack()", "title": "kept"
  }`);
  const [link] = await spreading((props) => html`<a ${spread(props)}></a>`, hostile);
  assert.equal(link.outerHTML, '<a title="kept"></a>');
  assert.lengthOf(takeErrors(), 7);
});

test("spread outside a tag is a clear error", () => {
  assert.throws(
    () => render(html`${spread({})}`, document.createElement("p")),
    /spread\(\) belongs inside a tag/,
  );
});

test("an object or a function for an attribute is a clear error", async () => {
  const page = await show(html`<p ${spread({ style: { color: "red" }, ref() {}, id: "a" })}></p>`);
  assert.deepEqual(page.querySelector("p").getAttributeNames(), ["id"]);
  const [style, ref] = takeErrors().map((error) => error.message);
  assert.include(style, "<p>: spread() cannot write an object to the attribute style");
  assert.include(ref, "<p>: spread() cannot write a function to the attribute ref");
});
