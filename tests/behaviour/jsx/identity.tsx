// deno-lint-ignore-file jsx-key
/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
import { assert, takeErrors, test } from "../../support/test.ts";
import { show } from "../../support/page.ts";
import { computed, model, render, settled, signal } from "@mortise/core";
import { Fragment } from "@mortise/core/jsx-runtime";
import * as fc from "fast-check";
import { markup, showLive } from "./live.ts";

test("an element keeps its node and focus while a spread's keys come and go", async () => {
  const [box, update] = await showLive((props) => <input {...props} />, { title: "a" });
  const input = box.firstElementChild;
  input.focus();
  await update({ value: "x", required: true, style: { order: 1 } });
  assert.deepEqual(input.getAttributeNames().sort(), ["required", "style"]);
  assert.deepEqual([input.value, input.style.order], ["x", "1"]);
  await update({ title: "b" });
  assert.deepEqual([input.title, input.value, input.style.order], ["b", "", ""]);
  assert.isFalse(input.hasAttribute("required"));
  assert.isTrue(box.firstElementChild === input && document.activeElement === input);
});

test("after any series of spreads, an element is as if it were new", async () => {
  const value = fc.constantFrom("a", "b", 1, true, false, null, undefined);
  const names = ["id", "class", "aria-busy", "hidden", "data-x", "tabIndex", "toString"];
  const props = fc.dictionary(fc.constantFrom(...names), value, { noNullPrototype: true });
  const attributes = ({ firstElementChild: p }) =>
    p.getAttributeNames().sort().map((name) => [name, p.getAttribute(name)]);
  await fc.assert(
    fc.asyncProperty(fc.array(props, { maxLength: 5 }), async (series) => {
      const [box, update] = await showLive((props) => <p {...props} />, series[0]);
      const first = box.firstElementChild;
      for (const props of series) {
        await update(props);
        assert.deepEqual(attributes(box), attributes(await show(<p {...props} />)));
        assert.isTrue(box.firstElementChild === first);
      }
    }),
    { seed: 6, numRuns: 60 },
  );
});

test("a listener, a ref, a signal and a directive all work when they arrive late", async () => {
  const [title, text, seen] = [signal("a"), signal("x"), []];
  const [box, update] = await showLive((props) => <input {...props} />, {});
  const input = box.firstElementChild;
  const ref = (node) => seen.push(node === input);
  await update({ title, ref, onClick: () => seen.push("click"), use: model(text) });
  input.click();
  title.value = "b";
  await settled();
  assert.deepEqual([input.title, input.value, seen], ["b", "x", [true, "click"]]);
  await update({});
  input.click();
  title.value = text.value = "c";
  await settled();
  assert.deepEqual([input.title, input.value, seen.length], ["", "x", 2]);
});

test("an element that is replaced lets go of its signals, late ones too", async () => {
  let watchers = 0;
  const watched = () => signal("", { watched: () => watchers++, unwatched: () => watchers-- });
  const [id, title] = [watched(), watched()];
  const [box, update] = await showLive(
    (key, more) => <p key={key} id={key < 2 && id} {...more} />,
    1,
  );
  await update(1, { title });
  assert.equal(watchers, 2);
  await update(2);
  assert.equal(watchers, 0);
  await update(1, { title });
  render(null, box);
  assert.equal(watchers, 0);
});

test("a sibling that comes and goes leaves the others alone, through a function too", async () => {
  const Box = ({ children }) => <div>{children}</div>;
  const [box, update] = await showLive(
    (on) => (
      <Box>
        {on && <input key="new" />}
        <input id="a" />
        {on ? <b /> : "text"}
      </Box>
    ),
    false,
  );
  const input = box.querySelector("#a");
  for (const on of [true, false, true]) {
    await update(on);
    assert.equal(box.querySelectorAll("input").length, on ? 2 : 1);
    assert.isTrue(box.querySelector("#a") === input);
  }
});

test("other JSX with the same tag takes the element over, whatever its children", async () => {
  const views = [<p id="a">1{2}</p>, <p>1{2}{3}{4}</p>, <p title="t" />];
  const [box, update] = await showLive((at) => views[at], 0);
  const p = box.firstElementChild;
  await update(1);
  assert.equal(markup(box), "<p>1234</p>");
  await update(2);
  assert.equal(markup(box), '<p title="t"></p>');
  assert.isTrue(box.firstElementChild === p);
});

test("a new key or tag makes a new element, and the same key does not", async () => {
  const Field = () => <input />;
  for (const Tag of ["input", Field]) {
    const [box, update] = await showLive(
      (Tag, key) => (
        <>
          <Tag key={key} />
          <hr key={key} />
        </>
      ),
      Tag,
      1,
    );
    const input = box.firstElementChild;
    await update(Tag, 1);
    assert.isTrue(box.firstElementChild === input);
    await update(Tag, 2);
    assert.isFalse(input.isConnected);
    await update("b", 2);
    assert.equal(markup(box), "<b></b><hr>");
  }
});

test("keyed elements, functions and fragments move with their keys, in a signal too", async () => {
  const Item = ({ id }) => <b>{id}</b>;
  const rows = [
    (id) => <b key={id}>{id}</b>,
    (id) => <Item key={id} id={id} />,
    (id) => (
      <Fragment key={id}>
        <b>{id}</b>,
      </Fragment>
    ),
  ];
  for (const row of rows) {
    const ids = signal([0, 1, 2]);
    const box = await show(<p>{computed(() => ids.value.map(row))}</p>);
    const before = [...box.querySelectorAll("b")];
    ids.value = [2, 3, 0];
    await settled();
    const after = [...box.querySelectorAll("b")];
    assert.deepEqual(after.map((b) => [b.textContent, before.indexOf(b)]), [["2", 2], ["3", -1], [
      "0",
      0,
    ]]);
  }
});

test("a key that an array has twice is reported", async () => {
  await show(<p>{[<b key="x" />, <i key="x" />]}</p>);
  assert.match(takeErrors()[0].message, /both have the key x/);
});

test("thousands of made-up names neither pile up nor disturb what is shown", async () => {
  const [box, update] = await showLive((text) => <p title={text} />, "a");
  const p = box.firstElementChild;
  const stringsFor = (view) => new view._$litDirective$({}).render(...view.values).strings;
  const first = stringsFor(<i data-first />);
  assert.isTrue(stringsFor(<i data-first />) === first);
  for (let n = 0; n < 2000; n++) stringsFor(<i {...{ [`data-${n}`]: n }} />);
  assert.isFalse(stringsFor(<i data-first />) === first);
  await update("b");
  assert.isTrue(box.firstElementChild === p && p.title === "b");
});
