import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, freshTag, mount, show, text } from "../../../support/page.ts";
import {
  Component,
  ComponentRef,
  computed,
  HostBinding,
  html,
  Prop,
  settled,
  signal,
} from "@mortise/core";
import * as fc from "fast-check";

const words = {
  fromAttribute: (value) => value.split(" "),
  toAttribute: (value) => value.join(" "),
};

@Component({ selector: "all-types" })
class _AllTypes {
  @Prop()
  label = "none";
  @Prop()
  maxCount = 3;
  @Prop()
  isOpen = true;
  @Prop()
  items = [];
  @Prop()
  config = { a: 1 };
  @Prop({ type: Date })
  due;
  @Prop({ type: words })
  tags;
  @Prop()
  untyped;
  @Prop({ attribute: "data-ID" })
  renamed = "";
  @Prop({ attribute: false })
  secret = "kept";
}

async function fromMarkup(attributes) {
  return (await show(`<all-types ${attributes}></all-types>`)).firstChild;
}

test("attributes are kebab-case, and convert by the initial value or the given type", async () => {
  const element = await fromMarkup(
    `label="7" max-count="12.5" is-open="" items="[1,2]" config='{"b":2}' due="2031-12-24"
     tags="a b" untyped="8" data-id="x" secret="no"`,
  );
  assert.deepInclude({ ...element.getInstance() }, {
    label: "7",
    maxCount: 12.5,
    isOpen: true,
    items: [1, 2],
    config: { b: 2 },
    due: new Date("2031-12-24"),
    tags: ["a", "b"],
    untyped: "8",
    renamed: "x",
    secret: "kept",
  });
});

test("a Boolean is true when present, unless its text is false", async () => {
  const element = await fromMarkup('is-open="false"');
  assert.isFalse(element.isOpen);
  element.setAttribute("is-open", "is-open");
  assert.isTrue(element.isOpen);
});

test("removing an attribute makes a Boolean false, and gives other props their default", async () => {
  const element = await fromMarkup('is-open max-count="9" label="x"');
  for (const name of ["is-open", "max-count", "label"]) element.removeAttribute(name);
  assert.deepEqual([element.isOpen, element.maxCount, element.label], [false, 3, "none"]);
});

for (
  const [name, key, bad] of [
    ["max-count", "maxCount", "12,5"],
    ["max-count", "maxCount", " "],
    ["due", "due", "someday"],
    ["items", "items", "{}"],
    ["config", "config", "{a:1}"],
    ["config", "config", "7"],
  ]
) {
  test(`${name}="${bad}" is reported, and the prop keeps its value`, async () => {
    const element = await fromMarkup('max-count="5"');
    const before = element[key];
    element.setAttribute(name, bad);
    assert.strictEqual(element[key], before);
    const [error, ...others] = takeErrors();
    assert.include(error.message, `<all-types>: cannot read attribute ${name}="${bad}"`);
    assert.isEmpty(others);
  });
}

test("one bad early attribute does not lose the others", async () => {
  const element = await fromMarkup('max-count="many" label="x"');
  assert.deepEqual([element.maxCount, element.label], [3, "x"]);
  assert.lengthOf(takeErrors(), 1);
});

test("reading a prop of a connected element makes the instance sooner", () => {
  const element = document.body.appendChild(document.createElement("all-types"));
  assert.equal(element.maxCount, 3);
});

test("of an early property and an early attribute, the later one wins", async () => {
  const element = document.createElement("all-types");
  element.label = "property";
  element.setAttribute("label", "attribute");
  element.setAttribute("max-count", "1");
  element.maxCount = 2;
  document.body.append(element);
  await settled();
  assert.deepEqual([element.label, element.maxCount], ["attribute", 2]);
});

test("a property set before the tag was defined is kept, and beats the attribute", async () => {
  const selector = freshTag();
  const element = (await show(`<${selector} label="attribute"></${selector}>`)).firstChild;
  element.label = "property";
  Component(
    { selector },
    class {
      @Prop()
      label = "";
      render = () => this.label;
    },
  );
  await settled();
  assert.equal(text(element), "property");
  element.setAttribute("label", "later");
  await settled();
  assert.equal(text(element), "later");
});

const reflecting = component(
  class {
    @Prop({ reflect: true })
    label = "";
    @Prop({ reflect: true })
    count = 0;
    @Prop({ reflect: true })
    isOpen = false;
    @Prop({ reflect: true })
    data = {};
    @Prop({ reflect: true, type: Date })
    due;
    @Prop({ reflect: true, type: words })
    tags = ["a"];
  },
);

test("a reflected prop follows the component's own writes, though render does not read it", async () => {
  const element = await mount(reflecting);
  assert.equal(element.getAttribute("tags"), "a");
  const data = { a: 1 };
  Object.assign(element.getInstance(), { isOpen: true, data, tags: null });
  await settled();
  assert.equal(element.getAttribute("is-open"), "");
  assert.isFalse(element.hasAttribute("tags"));
  assert.strictEqual(element.data, data, "the reflection is not read back");
});

test("a reflected attribute is put right after a change that leaves its prop as it was", async () => {
  let renders = 0;
  const element = await mount(component(
    class {
      static ObservedProperties = { size: { reflect: true }, open: { reflect: true } };
      size = "medium";
      open = false;
      render() {
        renders++;
      }
    },
  ));
  element.removeAttribute("size");
  element.setAttribute("open", "false");
  await element.updateComplete;
  assert.deepEqual([element.getAttribute("size"), element.getAttribute("open")], ["medium", null]);
  assert.equal(renders, 1);
});

test("any reflected value survives the trip through its attribute", async () => {
  const [source, copy] = [await mount(reflecting), await mount(reflecting)];
  const values = fc.record({
    label: fc.string(),
    count: fc.double({ noNaN: true }).map((number) => number + 0),
    isOpen: fc.boolean(),
    data: fc.dictionary(fc.constantFrom("a", "b"), fc.string(), { noNullPrototype: true }),
    due: fc.date({ noInvalidDate: true }),
  });
  await fc.assert(
    fc.asyncProperty(values, async (props) => {
      source.setProps(props);
      await settled();
      for (const name of ["label", "count", "is-open", "data", "due"]) {
        if (source.hasAttribute(name)) copy.setAttribute(name, source.getAttribute(name));
        else copy.removeAttribute(name);
      }
      for (const name in props) assert.deepEqual(copy[name], props[name]);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("onPropsChanged gets the changed props only, once per batch", async () => {
  const calls = [];
  const tag = component(
    class {
      @Prop()
      a = 1;
      @Prop()
      b = 1;
      @Prop()
      c = 1;
      onPropsChanged = (...args) => calls.push(args);
    },
  );
  await mount(tag);
  assert.isEmpty(calls, "no props were given");
  const element = await mount(tag, { a: 2, b: 1 });
  assert.deepEqual(calls.splice(0), [[{ a: 1, b: 1 }, { a: 2, b: 1 }]]);
  element.a = 3;
  element.a = 4;
  element.b = 1;
  element.c = 9;
  element.c = 1;
  await settled();
  assert.deepEqual(calls, [[{ a: 2 }, { a: 4 }]]);
});

test("a computed follows a prop", async () => {
  const element = await mount(component(
    class {
      @Prop()
      count = 1;
      double = computed(() => this.count * 2);
      render = () => html`${this.double}`;
    },
  ));
  element.count = 21;
  await settled();
  assert.equal(text(element), "42");
});

test("setProps renders again for the same object changed in place", async () => {
  const items = ["a"];
  const element = await mount(
    component(
      class {
        @Prop()
        items = [];
        render = () => this.items.join();
      },
    ),
    { items },
  );
  items.push("b");
  element.setProps({ items });
  await settled();
  assert.equal(text(element), "a,b");
});

test("setProps passes a signal on as it is", async () => {
  const element = await mount("all-types");
  const label = signal("a");
  element.setProps({ label });
  assert.strictEqual(element.getInstance().label, label);
});

test("setProps refuses an undeclared name, lists the declared ones and sets nothing", async () => {
  const element = await mount("all-types");
  assert.throws(
    () => element.setProps({ label: "x", lable: "y" }),
    /<all-types>: no prop named "lable"; it declares label, maxCount, isOpen/,
  );
  assert.equal(element.label, "none");
});

test("an undeclared early name is reported when the instance is made", async () => {
  const element = document.createElement("all-types");
  element.setProps({ lable: "y", label: "x" });
  document.body.append(element);
  await settled();
  assert.include(takeErrors()[0].message, 'no prop named "lable"');
  assert.equal(element.label, "x");
});

test("a list of ObservedProperties on the instance gives properties and no attributes", async () => {
  const tag = component(
    class {
      ObservedProperties = ["user", "count"];
      count = 1;
      render = () => `${this.user?.name} ${this.count}`;
    },
  );
  const [first, second] = [document.createElement(tag), document.createElement(tag)];
  first.user = { name: "a" };
  second.user = { name: "b" };
  document.body.append(first, second);
  await settled();
  assert.deepEqual([text(first), text(second)], ["a 1", "b 1"]);
  second.count = 2;
  second.setAttribute("count", "3");
  await settled();
  assert.equal(text(second), "b 2");
});

test("a static ObservedProperties map takes types and options, and is inherited", async () => {
  class Base {
    static ObservedProperties = { count: Number, tags: words };
  }
  const tag = component(
    class extends Base {
      static ObservedProperties = { isOpen: { type: Boolean, attribute: "open", reflect: true } };
    },
  );
  const element = (await show(`<${tag} count="2" tags="a b" open></${tag}>`)).firstChild;
  assert.deepEqual([element.count, element.tags, element.isOpen], [2, ["a", "b"], true]);
  element.isOpen = false;
  await settled();
  assert.isFalse(element.hasAttribute("open"));
});

test("instanceof ComponentRef tells components from other values", () => {
  assert.instanceOf(document.createElement("all-types"), ComponentRef);
  for (const other of [document.createElement("div"), null, "all-types", {}]) {
    assert.isFalse(other instanceof ComponentRef);
  }
});

test("a prop that is bound to its own attribute is not read back from it", async () => {
  class Sized {
    @Prop()
    @HostBinding("attr.size")
    size = 3;
  }
  const element = await mount(component(Sized));
  for (const [size, attribute] of [[null, null], [[1, 2], "1,2"]]) {
    element.size = size;
    await settled();
    assert.deepEqual([element.size, element.getAttribute("size")], [size, attribute]);
  }
  element.setAttribute("size", "5");
  assert.equal(element.size, 5);
});

test("a prop whose field was redefined later still gets each value, and renders it", async () => {
  const changes = [];
  class Labelled {
    @Prop()
    label = "a";
    onPropsChanged(before, after) {
      changes.push([before.label, after.label]);
    }
    render() {
      return this.label;
    }
  }
  const element = await mount(component(Labelled));
  Object.defineProperty(element.getInstance(), "label", { value: "a", writable: true });
  for (const label of ["b", "b", "a"]) {
    element.label = label;
    await settled();
    assert.equal(text(element), label);
  }
  assert.deepEqual(changes, [["a", "b"], ["b", "a"]]);
});
