// A prop is live in every instance of its class, however the constructor makes the field.
import { assert, test } from "../../../support/test.ts";
import { component, mount, text } from "../../../support/page.ts";
import { computed, each, effect, html, settled, signal, untracked } from "@mortise/core";
import * as fc from "fast-check";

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

const NAMES = ["a", "b"];

/** The ways in which a render can come to read a field. */
const READS = {
  none: () => "",
  itself: (read) => read(),
  untracked: (read) => untracked(read),
  computed: (read) => computed(read).value,
  binding: (read) => computed(read),
  row: (read) => each([0], String, () => read()),
};

/** A component whose fields are live ones, or else signals. */
async function twin(isLive, ways) {
  const signals = { a: signal(0), b: signal(0) };
  const seen = { renders: 0, effects: [] };
  const get = (self, name) => isLive ? self[name] : signals[name].value;
  const element = await mount(component(
    class {
      static ObservedProperties = NAMES;
      a = 0;
      b = 0;

      render() {
        seen.renders++;
        const [a, b] = NAMES.map((name) => READS[ways[name].value](() => get(this, name)));
        return html`<b>${a}</b><i>${b}</i>`;
      }
    },
  ));
  const instance = element.getInstance();
  const set = (name, value) => isLive ? instance[name] = value : signals[name].value = value;
  const watch = (name) => effect(() => void seen.effects.push(get(instance, name)));
  return { element, seen, set, watch };
}

test("a live field wakes what a signal would, however it is read", async () => {
  const step = fc.tuple(
    fc.constantFrom("set", "set", "set", "read", "read", "watch", "move"),
    fc.constantFrom(...NAMES),
    fc.nat(2),
    fc.constantFrom("itself", "itself", ...Object.keys(READS)),
  );
  const agree = async (steps) => {
    const ways = { a: signal("itself"), b: signal("none") };
    const twins = [await twin(true, ways), await twin(false, ways)];
    for (const [kind, name, value, way] of steps) {
      if (kind === "read") ways[name].value = way;
      for (const { element, set, watch } of twins) {
        if (kind === "set") set(name, value);
        else if (kind === "watch") watch(name);
        else if (kind === "move") {
          element.isConnected ? element.remove() : document.body.append(element);
        }
      }
      await settled();
      const [live, model] = twins.map(({ element, seen }) => [text(element), seen]);
      assert.deepEqual(live, model);
    }
    for (const { element } of twins) element.remove();
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 16, size: "max" }), agree), {
    seed: 18,
    numRuns: 150,
  });
});
