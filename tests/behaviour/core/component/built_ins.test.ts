import { assert, browserTest, test } from "../../../support/test.ts";
import { component, nextTask, show, text } from "../../../support/page.ts";
import { bootstrap, Component, FormValue, html, Listen, Prop, settled } from "@mortise/core";

@Component({ selector: "count-button", extends: "button", styles: ":host { color: red }" })
class CountButton {
  @Prop()
  count = 0;
  @Prop()
  data = null;
  @Listen("click")
  clicked() {
    this.count++;
  }
  render() {
    return html`<slot></slot> ${this.count}`;
  }
}

test("a customised built-in is the built-in, and a component too", async () => {
  const data = {};
  const page = await show(html`<button is="count-button" count="2" data=${data}>Clicks:</button>`);
  // A polyfill upgrades a little later.
  await nextTask();
  const button = page.firstElementChild;
  button.click();
  await settled();
  assert.instanceOf(button, HTMLButtonElement);
  assert.isNull(button.shadowRoot);
  assert.equal(text(button), "Clicks: 3");
  assert.strictEqual(button.data, data);
});

test("mount makes a customised built-in", async () => {
  const button = bootstrap().mount(CountButton, document.body, { count: 5 });
  await nextTask();
  assert.deepEqual([button.localName, text(button)], ["button", "5"]);
});

test("one with no render keeps its children", async () => {
  const tag = component(class {}, { extends: "a" });
  const page = await show(`<a is="${tag}">Home</a>`);
  await nextTask();
  assert.exists(page.firstChild.getInstance());
  assert.equal(page.firstChild.innerHTML, "Home");
});

browserTest("it has its styles, and keeps the built-in's display", async () => {
  const inline = component(class {}, { extends: "span", shadow: true });
  const page = await show(
    `<button is="count-button"></button><button></button><span is="${inline}"></span>`,
  );
  await nextTask();
  const [own, plain, span] = [...page.children].map((child) => getComputedStyle(child));
  assert.deepEqual([own.color, own.display, span.display], [
    "rgb(255, 0, 0)",
    plain.display,
    "inline",
  ]);
  assert.notEqual(plain.color, own.color);
});

test("it cannot be form-associated", () => {
  class Control {
    @FormValue()
    value = "";
  }
  assert.throws(
    () => component(Control, { extends: "div" }),
    /extends <div>, so it cannot be form-associated/,
  );
  assert.throws(() => component(class {}, { extends: "div", formAssociated: true }), /cannot be/);
});

test("a customised built-in answers before it is in the page", async () => {
  const button = document.createElement("button", { is: "count-button" });
  assert.deepEqual([button.count++, button.type], [0, "submit"]);
  document.body.append(button);
  await nextTask();
  button.click();
  await settled();
  assert.equal(text(button), "2");
});
