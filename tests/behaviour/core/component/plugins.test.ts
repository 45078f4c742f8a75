import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, mount, show, text } from "../../../support/page.ts";
import {
  bootstrap,
  Component,
  debug,
  html,
  inject,
  Injectable,
  Prop,
  reactive,
  render,
  settled,
  signal,
  spread,
} from "@mortise/core";

@Component({ selector: "sized-box" })
class _SizedBox {
  @Prop()
  size = "class";
  render = () => this.size;
}

test("a plugin sees every phase of every component", async () => {
  const seen = [];
  const plugin = new Proxy({}, {
    get: (_, phase) => (element) => void seen.push(`${phase} ${element.localName}`),
  });
  bootstrap({ plugins: [plugin] });
  const element = await mount("sized-box");
  element.size = "large";
  await settled();
  element.remove();
  await settled();
  const phases =
    "beforeMount render mount onPropsChanged shouldUpdate beforeUpdate render updated beforeUnmount unmount";
  assert.deepEqual(seen, phases.split(" ").map((phase) => `${phase} sized-box`));
});

test("a plugin may veto an update, and one that fails stops nothing", async () => {
  const plugins = [{ mount: () => assert.fail("boom") }, {
    shouldUpdate: (element) => element.size !== "huge",
  }];
  bootstrap({ plugins });
  const element = await mount("sized-box");
  assert.lengthOf(takeErrors(), 1);
  element.size = "huge";
  await settled();
  assert.equal(text(element), "class");
  element.getInstance().size = "small";
  await settled();
  assert.equal(text(element), "small");
});

test("debug logs each phase, and what changed to cause each render", async () => {
  const outside = signal(0);
  const Basket = Injectable(
    {},
    class {
      total = signal(0);
    },
  );
  const tag = component(
    class {
      @Prop()
      size = 1;
      basket = inject(Basket);
      user = reactive({ name: "a" });
      render = () => [this.size, this.basket.total.value, this.user.name, outside.value];
    },
  );
  const lines = [];
  const { log } = console;
  console.log = (_, line) => lines.push(line.replace(`<${tag}> `, ""));
  try {
    const app = bootstrap({ plugins: [debug] });
    const element = app.mount(tag);
    await settled();
    assert.deepEqual(lines.splice(0), ["beforeMount", "render", "mount"]);
    element.size = 2;
    app.get(Basket).total.value++;
    element.getInstance().user.name = "b";
    await settled();
    outside.value++;
    await settled();
    app.dispose();
  } finally {
    console.log = log;
  }
  assert.deepEqual(lines.filter((line) => line.startsWith("shouldUpdate")), [
    "shouldUpdate, changed: size, basket.total, user.name",
    "shouldUpdate, caused by update(), setProps(), or a signal that is in no field",
  ]);
});

test("a prop comes from the class, defaults, spread or a binding, weakest first", async () => {
  const app = bootstrap();
  assert.equal(text(await mount("sized-box")), "class");
  app.dispose();
  bootstrap({ defaults: { "sized-box": { size: "defaults" } } });
  const view = (props) =>
    html`
      <sized-box ${spread(props)}></sized-box>
      <sized-box .size=${"binding"} ${spread(props)}></sized-box>
      <sized-box ${spread(props)} size="attribute"></sized-box>
    `;
  const page = await show(view({ size: "spread" }));
  assert.deepEqual([...page.children].map(text), ["spread", "binding", "attribute"]);
  render(view({}), page);
  page.lastElementChild.removeAttribute("size");
  await settled();
  assert.deepEqual([...page.children].map(text), ["defaults", "binding", "defaults"]);
});

test("a default for an undeclared prop is reported", async () => {
  bootstrap({ defaults: { "sized-box": { sise: "x" } } });
  await mount("sized-box");
  assert.include(takeErrors()[0].message, 'no prop named "sise"');
});

test("debug names a change beside a long list, and one in a Map", async () => {
  const tag = component(
    class {
      rows = Array.from({ length: 2000 }, (_, index) => index);
      user = reactive({ name: "a" });
      stock = reactive(new Map([["tea", 1]]));
      render = () => [this.user.name, this.stock.get("tea")];
    },
  );
  const lines = [];
  const { log } = console;
  console.log = (_, line) => lines.push(line);
  try {
    const app = bootstrap({ plugins: [debug] });
    const { user, stock } = app.mount(tag).getInstance();
    await settled();
    user.name = "b";
    stock.set("tea", 2);
    await settled();
    app.dispose();
  } finally {
    console.log = log;
  }
  assert.include(lines, `<${tag}> shouldUpdate, changed: user.name, stock.tea`);
});
