// This suite is compiled again under every decorator setting; see tests/features/decorators/compilers.browser.test.ts.
import { assert, test } from "../../../support/test.ts";
import { freshTag, mount, show, text } from "../../../support/page.ts";
import { Component, inject, Injectable, Prop, settled, State } from "@mortise/core";

test("@Prop and @State work on plain fields, with and without an initial value", async () => {
  @Component({ selector: "plain-fields" })
  class _Plain {
    @Prop()
    count = 1;
    @Prop()
    label?: string;
    @State()
    note?: string;
    render() {
      return `${this.count + 1} ${this.label} ${this.note}`;
    }
  }
  const element = (await show('<plain-fields count="2"></plain-fields>')).firstChild;
  assert.equal(text(element), "3 undefined undefined");
  element.label = "a";
  await settled();
  element.getInstance().note = "b";
  await settled();
  assert.equal(text(element), "3 a b");
  assert.notProperty(element, "note");
});

test("@Prop and @State work on accessors", async () => {
  @Component({ selector: "accessor-fields" })
  class _Accessors {
    @Prop()
    accessor count = 1;
    @State()
    accessor note = "a";
    render() {
      return `${this.count + 1} ${this.note}`;
    }
  }
  const [first, second] = (await show('<accessor-fields count="2"></accessor-fields>'.repeat(2)))
    .children;
  first.getInstance().note = "b";
  await settled();
  assert.deepEqual([text(first), text(second)], ["3 b", "3 a"]);
});

test("@Prop on a setter leaves the setter in charge", async () => {
  @Component({ selector: "clamped-value" })
  class _Clamped {
    stored = 0;
    @Prop()
    set level(value) {
      this.stored = Math.min(value, 10);
    }
    get level() {
      return this.stored;
    }
    render() {
      return this.level;
    }
  }
  const element = await mount("clamped-value");
  element.setAttribute("level", "99");
  await settled();
  assert.equal(text(element), "10");
});

test("a subclass inherits decorators, may override them, and leaves its base alone", async () => {
  class Base {
    @Prop()
    label = "base";
    @State()
    count = 0;
    render() {
      return `${this.label} ${this.count}`;
    }
  }
  @Component({ selector: "first-sub" })
  class First extends Base {
    @Prop({ attribute: "caption" })
    override label = "first";
    @Prop()
    extra = 0;
  }
  @Component({ selector: "second-sub" })
  class _Second extends Base {}
  @Component({ selector: "third-sub" })
  class _Third extends First {}

  const observed = (tag) =>
    customElements.get(tag).observedAttributes.filter((name) => name !== "defer-hydration");
  assert.deepEqual(observed("second-sub"), ["label"]);
  assert.deepEqual(observed("third-sub"), ["caption", "extra"]);
  const element = await mount("third-sub");
  element.getInstance().count++;
  await settled();
  assert.equal(text(element), "first 1");
});

test("@State works in a service that deps or inject give", async () => {
  @Injectable()
  class Counter {
    @State()
    count = 0;
  }
  @Injectable({ deps: [Counter] })
  class Doubler {
    constructor(readonly counter: Counter) {}
  }
  @Component({ selector: "service-reader", deps: [Doubler] })
  class _Reader {
    counter = inject(Counter);
    constructor(readonly doubler: Doubler) {}
    render() {
      return this.doubler.counter.count * 2;
    }
  }
  const element = await mount("service-reader");
  element.getInstance().counter.count = 4;
  await settled();
  assert.equal(text(element), "8");
});

test("@Component sees a static ObservedProperties", async () => {
  @Component({ selector: "static-props" })
  class _Static {
    static ObservedProperties = { count: Number };
  }
  const element = (await show('<static-props count="2"></static-props>')).firstChild;
  assert.strictEqual(element.count, 2);
});

test("the function form sees decorated members", async () => {
  class Decorated {
    @Prop()
    count = 1;
  }
  const selector = freshTag();
  assert.strictEqual(Component({ selector }, Decorated), Decorated);
  assert.equal((await mount(selector)).count, 1);
});

test("a decorated static member is a clear error", () => {
  assert.throws(() => {
    class _Static {
      @State()
      static count = 0;
    }
  }, /@State cannot decorate count: .*neither static nor #private/);
});
