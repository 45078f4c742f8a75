// `model` on the controls of Material Web and Web Awesome.
import { assert, test } from "../../../../support/test.ts";
import { nextTask, show } from "../../../../support/page.ts";
import { html, model, settled, signal } from "@mortise/core";
import "@material/web/checkbox/checkbox.js";
import "@material/web/radio/radio.js";
import "@material/web/switch/switch.js";
import "@material/web/textfield/filled-text-field.js";
import "@awesome.me/webawesome/dist/components/select/select.js";
import "@awesome.me/webawesome/dist/components/switch/switch.js";

async function rest() {
  await settled();
  await nextTask();
  await nextTask();
}

async function formOf(controls) {
  const form = (await show(html`<form>${controls}</form>`)).firstElementChild;
  await rest();
  return form;
}

async function click(element) {
  element.click();
  await rest();
}

const SWITCHES = {
  "md-switch": ["selected", (on) => html`<md-switch ${model(on)}></md-switch>`],
  "md-checkbox": ["checked", (on) => html`<md-checkbox ${model(on)}></md-checkbox>`],
  "wa-switch": ["checked", (on) => html`<wa-switch ${model(on)}></wa-switch>`],
};

for (const [tag, [flag, template]] of Object.entries(SWITCHES)) {
  test(`${tag} follows a Boolean both ways, and through a reset`, async () => {
    const isOn = signal(true);
    const form = await formOf(template(isOn));
    const control = form.firstElementChild;
    assert.isTrue(control[flag]);
    await click(control);
    assert.deepEqual([isOn.value, control[flag]], [false, false]);
    await click(control);
    assert.isTrue(isOn.value);
    form.reset();
    await rest();
    assert.deepEqual([isOn.value, control[flag]], [false, false]);
  });
}

test("md-radio shows and sets the choice, and keeps its own value", async () => {
  const size = signal(2);
  const form = await formOf(
    [1, 2, 3].map((one) => html`<md-radio ${model(size)} name="size" value=${one}></md-radio>`),
  );
  const state = () =>
    [...form.children].map((radio) => `${radio.value}${radio.checked ? "!" : ""}`).join();
  assert.equal(state(), "1,2!,3");
  await click(form.lastElementChild);
  assert.deepEqual([size.value, state()], [3, "1,2,3!"]);
  size.value = 1;
  await rest();
  assert.equal(state(), "1!,2,3");
  form.reset();
  await rest();
  assert.deepEqual([size.value, state()], [null, "1,2,3"]);
});

test("md-checkboxes share a list", async () => {
  const tags = signal(["a"]);
  const form = await formOf(
    ["a", "b"].map((one) => html`<md-checkbox value=${one} ${model(tags)}></md-checkbox>`),
  );
  assert.deepEqual([...form.children].map((box) => box.checked), [true, false]);
  await click(form.lastElementChild);
  assert.deepEqual(tags.value, ["a", "b"]);
});

test("a reset of wa-select and of a Material text field reaches their models", async () => {
  const [size, name] = [signal("m"), signal("Ada")];
  const form = await formOf(html`
    <wa-select value="s" ${model(size)}>
      <wa-option value="s">Small</wa-option>
      <wa-option value="m">Medium</wa-option>
    </wa-select>
    <md-filled-text-field ${model(name)}></md-filled-text-field>
  `);
  const values = () => [size.value, name.value, ...[...form.children].map((one) => one.value)];
  assert.deepEqual(values(), ["m", "Ada", "m", "Ada"]);
  form.reset();
  await rest();
  assert.deepEqual(values(), ["s", "", "s", ""]);
});
