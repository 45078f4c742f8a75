import { assert, test } from "../../../support/test.ts";
import { component, freshTag, mount, text } from "../../../support/page.ts";
import { bootstrap, Component, define, html, inject, Method, Renderer } from "@mortise/core";

test("a bad tag is an error that says what a valid one needs", () => {
  for (
    const selector of [
      "button",
      "My-tag",
      "my-Tag",
      "1-tag",
      "my tag-x",
      "font-face",
      "",
      undefined,
    ]
  ) {
    assert.throws(() => Component({ selector }, class {}), /not a valid tag.*hyphen/);
  }
  for (const selector of ["a-", "x-1.2_b", "emoji-😀", "café-menu"]) {
    Component({ selector }, class {});
    assert.exists(customElements.get(selector));
  }
});

test("register: false leaves registration to define, which may choose the tag", async () => {
  const [selector, alias] = [freshTag(), freshTag()];
  const Card = Component(
    { selector, register: false },
    class {
      render = () => "card";
    },
  );
  assert.notExists(customElements.get(selector));
  define(Card, alias);
  assert.notExists(customElements.get(selector));
  define(Card);
  assert.equal(text(await mount(alias)), "card");
  assert.equal(text(await mount(selector)), "card");
});

test("defining a class twice does nothing", () => {
  const Card = Component({ selector: freshTag() }, class {});
  assert.doesNotThrow(() => define(Card));
});

test("another class under a taken tag is an error, and the first stays", async () => {
  const selector = component(
    class {
      render = () => "first";
    },
  );
  assert.throws(
    () => Component({ selector }, class Second {}),
    new RegExp(`<${selector}> is already defined.*Second.*another tag.*scoped`),
  );
  assert.equal(text(await mount(selector)), "first");
});

test("a tag that a plain custom element has is an error too", () => {
  const selector = freshTag();
  customElements.define(selector, class extends HTMLElement {});
  assert.throws(() => Component({ selector }, class {}), /already defined.*another tag/);
});

test("define refuses a class that is not a component", () => {
  assert.throws(() => define(class Plain {}), "Plain is not a component; give it @Component");
});

test("a closed shadow root is open to the component alone", async () => {
  const element = await mount(component(
    class {
      renderer = inject(Renderer);
      render = () => html`<p>inside</p>`;
    },
    { shadow: { mode: "closed" } },
  ));
  assert.isNull(element.shadowRoot);
  assert.equal(element.getInstance().renderer.shadowRoot.querySelector("p").textContent, "inside");
});

test("with shadow: false the view is in the element itself", async () => {
  const element = await mount(component(
    class {
      renderer = inject(Renderer);
      render = () => html`<p>light</p>`;
    },
    { shadow: false },
  ));
  assert.isNull(element.getInstance().renderer.shadowRoot);
  assert.equal(element.querySelector("p").textContent, "light");
});

test("making the same class a component twice does nothing", () => {
  const options = { selector: freshTag() };
  class Twice {}
  Component(options, Component(options, Twice));
  assert.equal(bootstrap().mount(Twice).localName, options.selector);
});

test("a class that is refused leaves its tag free", async () => {
  const selector = freshTag();
  class Refused {
    @Method()
    remove() {}
  }
  assert.throws(() => Component({ selector }, Refused), /remove/);
  Component(
    { selector },
    class {
      render = () => "fine";
    },
  );
  assert.equal(text(await mount(selector)), "fine");
});
