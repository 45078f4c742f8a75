import { assert, test } from "../../../support/test.ts";
import { find, nextTask, show } from "../../../support/page.ts";
import {
  Component,
  each,
  html,
  inject,
  model,
  Prop,
  reactive,
  render,
  Renderer,
  settled,
  signal,
} from "@mortise/core";

async function enter(control, value) {
  control.value = value;
  control.dispatchEvent(new Event("input", { bubbles: true }));
  await settled();
}

test("text goes both ways, with a signal and with an object's key", async () => {
  const [name, user] = [signal("a"), reactive({ note: "b" })];
  const page = await show(html`<input ${model(name)}><textarea ${model(user, "note")}></textarea>`);
  const [input, area] = page.children;
  assert.deepEqual([input.value, area.value], ["a", "b"]);
  await enter(input, "c");
  await enter(area, "d");
  assert.deepEqual([name.value, user.note], ["c", "d"]);
  name.value = null;
  user.note = "e";
  await settled();
  assert.deepEqual([input.value, area.value], ["", "e"]);
});

test("a number stays a number, and what is being typed is left alone", async () => {
  const amount = signal(1);
  const input = find(await show(html`<input ${model(amount)}>`), "input");
  for (const [typed, value] of [["2.", 2], ["2.50", 2.5], ["", null], ["-", null], ["-3", -3]]) {
    await enter(input, typed);
    assert.deepEqual([amount.value, input.value], [value, typed]);
  }
});

test("a date stays a date", async () => {
  const [day, moment] = [signal(new Date("2031-12-24")), signal(new Date(2031, 0, 2, 3, 4))];
  const page = await show(
    html`<input type="date" ${model(day)}><input type="datetime-local" ${model(moment)}>`,
  );
  assert.deepEqual([...page.children].map((input) => input.value), [
    "2031-12-24",
    "2031-01-02T03:04",
  ]);
  await enter(page.children[0], "2032-02-29");
  await enter(page.children[1], "2032-05-06T07:08");
  assert.deepEqual([day.value, moment.value], [new Date("2032-02-29"), new Date(2032, 4, 6, 7, 8)]);
});

test("a checkbox binds a Boolean, and a group of them an array", async () => {
  const [isOn, sizes] = [signal(true), signal([2])];
  const box = (size) => html`<input ${model(sizes)} type=${"checkbox"} value=${size}>`;
  const page = await show(html`<input type="checkbox" ${model(isOn)}>${[1, 2].map(box)}`);
  const checks = () => [...page.children].map((input) => input.checked);
  assert.deepEqual(checks(), [true, false, true]);
  for (const input of page.children) input.click();
  assert.deepEqual([isOn.value, sizes.value], [false, [1]]);
  sizes.value = [1, 2];
  await settled();
  assert.deepEqual(checks(), [false, true, true]);
});

test("radios bind the chosen value", async () => {
  const size = signal(2);
  const page = await show(
    [1, 2].map((n) => html`<input type="radio" name="s" ${model(size)} .value=${n}>`),
  );
  assert.isTrue(page.children[1].checked);
  page.children[0].click();
  assert.strictEqual(size.value, 1);
  size.value = 3;
  await settled();
  assert.isFalse([...page.children].some((input) => input.checked));
});

test("a select shows its value, even when its options come later", async () => {
  const [choice, options] = [signal("b"), signal(["a", "b"])];
  const option = (name) => html`<option>${name}</option>`;
  const select = find(
    await show(html`<select ${model(choice)}>${each(options, String, option)}</select>`),
    "select",
  );
  assert.equal(select.value, "b");
  choice.value = "c";
  await settled();
  options.value = ["a", "b", "c"];
  await nextTask();
  assert.equal(select.value, "c");
  await enter(select, "a");
  assert.equal(choice.value, "a");
});

test("a multiple select binds an array", async () => {
  const chosen = signal(["b"]);
  const page = await show(
    html`<select multiple ${model(chosen)}><option>a</option><option>b</option></select>`,
  );
  const select = find(page, "select");
  select.options[0].selected = true;
  select.dispatchEvent(new Event("change"));
  assert.deepEqual(chosen.value, ["a", "b"]);
});

test("a component with value and input is bound from its first render", async () => {
  const rendered = [];
  Component(
    { selector: "star-input" },
    class {
      renderer = inject(Renderer);
      @Prop()
      value = { stars: 0 };
      render = () => void rendered.push(this.value.stars);
    },
  );
  const rating = signal({ stars: 3 });
  const control = (await show(html`<star-input ${model(rating)}></star-input>`)).firstElementChild;
  control.getInstance().value = { stars: 5 };
  control.getInstance().renderer.emitEvent("input");
  await settled();
  assert.deepEqual([rating.value, rendered], [{ stars: 5 }, [3, 5]]);
});

test("a setter that changes the value has the last word, but not in mid-composition", async () => {
  const holder = {
    stored: "",
    get code() {
      return this.stored;
    },
    set code(text) {
      this.stored = text.toUpperCase();
    },
  };
  const input = find(await show(html`<input ${model(holder, "code")}>`), "input");
  await enter(input, "a");
  assert.equal(input.value, "A");
  input.dispatchEvent(new Event("compositionstart"));
  await enter(input, "Ab");
  assert.equal(input.value, "Ab");
  input.dispatchEvent(new Event("compositionend"));
  await settled();
  assert.equal(input.value, "AB");
});

test("model follows a new signal, and lets go when it is removed", async () => {
  const [first, second] = [signal("a"), signal("b")];
  const view = (source) => html`<input ${source && model(source)}>`;
  const page = await show(view(first));
  render(view(second), page);
  await enter(find(page, "input"), "c");
  render(view(undefined), page);
  await enter(find(page, "input"), "d");
  assert.deepEqual([first.value, second.value], ["a", "c"]);
  assert.throws(
    () => render(view("text"), page),
    /model\(\) needs a signal, or an object and a key/,
  );
});

test("a Boolean follows the checked of another library's switch, and leaves its value", async () => {
  customElements.define(
    "their-switch",
    class extends HTMLElement {
      value = "on";
      checked = false;
    },
  );
  const isOn = signal(true);
  const control = (await show(html`<their-switch ${model(isOn)}></their-switch>`))
    .firstElementChild;
  assert.deepEqual([control.checked, control.value], [true, "on"]);
  control.checked = false;
  control.dispatchEvent(new Event("change"));
  assert.isFalse(isOn.value);
});

test("a day that does not exist is null, and no later day", async () => {
  const day = signal(new Date("2031-02-03"));
  const input = find(await show(html`<input ${model(day)}>`), "input");
  await enter(input, "2031-02-31");
  assert.isNull(day.value);
  await enter(input, "2031-02-28");
  assert.deepEqual(day.value, new Date("2031-02-28"));
});
