// deno-lint-ignore-file jsx-key
/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
import { assert, browserTest, test } from "../../support/test.ts";
import { show } from "../../support/page.ts";
import { classMap, live, model, settled, signal, spread } from "@mortise/core";
import { markup, showLive } from "./live.ts";

test("true is an empty attribute and false is none, except where the words are values", async () => {
  const box = await show(
    <p
      hidden
      inert={false}
      title={null}
      aria-busy={false}
      data-on
      draggable={false}
      tabIndex={0}
    />,
  );
  assert.equal(
    markup(box),
    '<p hidden="" aria-busy="false" data-on="true" draggable="false" tabindex="0"></p>',
  );
});

test("class takes text or classMap, and the DOM's own spellings work", async () => {
  const box = await show(
    <>
      <label className="a" htmlFor="b" />
      <i class={classMap({ c: true })} />
    </>,
  );
  const [label, i] = box.children;
  assert.deepEqual([label.className, label.getAttribute("for"), [...i.classList]], ["a", "b", [
    "c",
  ]]);
});

test("style follows an object, text or a signal, and leaves other declarations alone", async () => {
  const [box, update] = await showLive((style) => <p style={style} />, {
    marginTop: "1px",
    "--myGap": 2,
  });
  const { style } = box.firstElementChild;
  const read = () => ["margin-top", "--myGap", "color"].map((name) => style.getPropertyValue(name));
  style.color = "red";
  assert.deepEqual(read(), ["1px", "2", "red"]);
  await update({ "margin-top": "3px !important", "--myGap": null });
  assert.deepEqual(read(), ["3px", "", "red"]);
  assert.equal(style.getPropertyPriority("margin-top"), "important");
  await update("color: blue");
  assert.deepEqual(read(), ["", "", "blue"]);
  const source = signal({ marginTop: "4px" });
  await update(source);
  assert.deepEqual(read(), ["4px", "", ""]);
  source.value = undefined;
  await settled();
  assert.deepEqual(read(), ["", "", ""]);
});

test("value and checked are properties, so they replace what the user entered", async () => {
  const [box, update] = await showLive(
    (value, on) => (
      <>
        <input value={value} />
        <textarea value={value} />
        <input type="checkbox" checked={on} value={undefined} />
      </>
    ),
    "a",
    true,
  );
  const [input, area, check] = box.children;
  input.value = area.value = "typed";
  await update("b", undefined);
  assert.deepEqual([input.value, area.value, check.checked, check.value], ["b", "b", false, "on"]);
  await update(null, true);
  assert.deepEqual([input.value, area.value, check.checked], ["", "", true]);
});

test("live() puts back a value that has not changed", async () => {
  const [box, update] = await showLive(() => <input value={live("a")} />);
  box.firstElementChild.value = "typed";
  await update();
  assert.equal(box.firstElementChild.value, "a");
});

test("a select's value finds an option of the same render", async () => {
  const [box, update] = await showLive(
    (value, all) => (
      <select value={value}>{all.map((one) => <option value={one}>{one}</option>)}</select>
    ),
    "b",
    ["a", "b"],
  );
  assert.equal(box.firstElementChild.value, "b");
  await update("c", ["a", "b", "c"]);
  assert.equal(box.firstElementChild.value, "c");
});

browserTest("a value is set after the limits that are written behind it", async () => {
  const box = await show(<input type="range" value={150} max={200} />);
  assert.equal(box.firstElementChild.value, "150");
});

test("a native event's name is lower-cased, and any other only in its first letter", async () => {
  const heard = [];
  const hear = (event) => heard.push(event.type);
  const box = await show(
    <p
      onKeyDown={hear}
      onFocusIn={hear}
      onCompositionEnd={hear}
      onclick={hear}
      onColorChange={hear}
      onMy-event={hear}
      onInput={false}
      onOther={undefined}
    />,
  );
  const types = ["keydown", "focusin", "compositionend", "click", "colorChange", "my-event"];
  for (const type of [...types, "keyDown", "colorchange"]) {
    box.firstElementChild.dispatchEvent(new Event(type));
  }
  assert.deepEqual(heard, types);
  assert.equal(markup(box), "<p></p>");
});

test("ref is called once, with the element in the page", async () => {
  const seen = [];
  const [, update] = await showLive(() => <p ref={(p) => seen.push(p.isConnected)} />);
  await update();
  assert.deepEqual(seen, [true]);
});

test("use takes several directives, and the tag's own props beat spread()", async () => {
  const text = signal("a");
  const box = await show(
    <input id="own" use={[model(text), false, spread({ id: "x", name: "n" })]} />,
  );
  const { value, id, name } = box.firstElementChild;
  assert.deepEqual([value, id, name], ["a", "own", "n"]);
});

test("a select keeps the user's choice until its value changes", async () => {
  const [box, update] = await showLive(
    (value, all) => <select value={value}>{all.map((one) => <option>{one}</option>)}</select>,
    "b",
    [],
  );
  const select = box.firstElementChild;
  await update("b", ["a", "b", "c"]);
  assert.equal(select.value, "b");
  select.value = "c";
  await update("b", ["c", "b", "a"]);
  assert.equal(select.value, "c");
  await update("b", ["a", "b"]);
  assert.equal(select.value, "b");
  await update("a", ["c", "b", "a"]);
  assert.equal(select.value, "a");
});
