// A prop is live in every instance of its class, however the constructor makes the field.
import { assert, test } from "../../../support/test.ts";
import { component, mount, text } from "../../../support/page.ts";
import { settled } from "@mortise/core";

function assigning() {
  return class {
    static ObservedProperties = ["label"];

    constructor() {
      this.label = "tea";
    }

    render() {
      return this.label;
    }
  };
}

async function assertLive(tag, initial, reach = (instance) => instance) {
  const elements = [await mount(tag), await mount(tag), await mount(tag)];
  for (const [at, element] of elements.entries()) {
    const instance = element.getInstance();
    assert.equal({ ...instance }.label, initial);
    assert.isEmpty(Object.getOwnPropertySymbols({ ...instance }));
    reach(instance).label = `cake ${at}`;
  }
  await settled();
  assert.deepEqual(elements.map(text), ["cake 0", "cake 1", "cake 2"]);
}

test("a field that the constructor assigns is live, and is the instance's own", () =>
  assertLive(component(assigning()), "tea"));

test("a field that a base class assigns and a subclass defines is live", () =>
  assertLive(
    component(
      class extends assigning() {
        label = "coffee";
      },
    ),
    "coffee",
  ));

test("a field is live through a proxy that wraps every plain object below it", () => {
  const wrap = (value) =>
    Object.prototype.toString.call(value) === "[object Object]"
      ? new Proxy(value, { get: (...args) => wrap(Reflect.get(...args)) })
      : value;
  return assertLive(component(assigning()), "tea", wrap);
});

test("a frozen prototype is left as it is, and so is that of a plain object", async () => {
  const Frozen = assigning();
  Object.freeze(Frozen.prototype);
  await assertLive(component(Frozen), "tea");
  const { render } = Frozen.prototype;
  const Plain = class {
    static ObservedProperties = ["label"];

    constructor() {
      return { label: "tea", render };
    }
  };
  await assertLive(component(Plain), "tea");
  assert.isFalse("label" in {});
});
