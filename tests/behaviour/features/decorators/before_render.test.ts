import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, mount, show, text } from "../../../support/page.ts";
import {
  BeforeRender,
  html,
  inject,
  Injectable,
  Prop,
  settled,
  signal,
  State,
  Watch,
} from "@mortise/core";

class Range {
  calls = [];
  renders = 0;
  @Prop()
  min = 0;
  @Prop()
  max = 100;
  @Prop({ reflect: true })
  value = 0;
  @Prop()
  label = "";

  @BeforeRender("min", "max", "value")
  clamp(changed) {
    this.calls.push(Object.fromEntries(changed));
    this.value = Math.min(this.max, Math.max(this.min, this.value));
  }

  render() {
    this.renders++;
    return html`${this.label}${this.value}`;
  }
}
const range = component(Range);

test("@BeforeRender runs before the first render, with all props in place", async () => {
  const element = (await show(`<${range} value="500" max="300"></${range}>`)).firstChild;
  assert.deepEqual([text(element), element.getAttribute("value")], ["300", "300"]);
  assert.deepInclude(element.getInstance(), {
    calls: [{ min: undefined, max: undefined, value: undefined }],
    renders: 1,
  });
});

test("it runs once for a batch, and what it writes is part of that render", async () => {
  const element = await mount(range);
  const instance = element.getInstance();
  element.value = 900;
  element.max = 200;
  assert.equal(element.value, 900);
  await settled();
  assert.equal(text(element), "200");
  element.label = "at ";
  await settled();
  assert.deepEqual(instance.calls.slice(1), [{ max: 100, value: 0 }]);
  assert.equal(instance.renders, 3);
});

test("it hears of a field that render does not read: state, a signal, a getter or a plain one", async () => {
  const outer = signal(1);
  class Many {
    seen = [];
    @State()
    state = 0;
    cell = signal(0);
    plain = 0;
    get isBig() {
      return outer.value > 9;
    }
    @BeforeRender("state", "cell")
    @BeforeRender("plain", "isBig")
    note(changed) {
      this.seen.push([...changed.keys()].sort().join());
    }
  }
  const instance = (await mount(component(Many))).getInstance();
  const steps = [
    () => instance.state++,
    () => instance.cell.value++,
    () => outer.value++,
    () => outer.value = 10,
    () => (instance.plain++, instance.state++),
  ];
  for (const step of steps) {
    step();
    await settled();
  }
  assert.deepEqual(instance.seen.slice(1), ["state", "cell", "isBig", "plain,state"]);
});

test("one method hears of what another writes, whatever their order", async () => {
  class Chain {
    @Prop()
    first = 1;
    second = 0;
    third = 0;
    @BeforeRender("second")
    toThird() {
      this.third = this.second + 1;
    }
    @BeforeRender("first")
    toSecond() {
      this.second = this.first + 1;
    }
    shown = [];
    render() {
      this.shown.push(this.third);
    }
  }
  const element = await mount(component(Chain));
  const { shown } = element.getInstance();
  assert.equal(shown.splice(0).at(-1), 3);
  element.first = 5;
  await settled();
  assert.deepEqual(shown, [7]);
});

test("it comes after an awaited beforeMount and after beforeUpdate, and @Watch stays immediate", async () => {
  const log = [];
  class Ordered extends Range {
    async beforeMount() {
      await Promise.resolve();
      this.value = 150;
    }
    beforeUpdate() {
      this.max = 50;
    }
    updated(changed) {
      log.push(Object.fromEntries(changed));
    }
    @Watch("value")
    watch(value) {
      log.push(value);
    }
  }
  const element = await mount(component(Ordered));
  element.label = "at ";
  await settled();
  assert.equal(text(element), "at 50");
  assert.deepEqual(log, [150, 100, 50, { label: "", max: 100, value: 100 }]);
});

test("a change made while the element is away is seen on its return", async () => {
  const element = await mount(range, { value: 80 });
  element.remove();
  await settled();
  element.max = 10;
  document.body.append(element);
  await settled();
  assert.equal(text(element), "10");
});

test("a failure is reported, and the component still renders", async () => {
  class Failing extends Range {
    clamp() {
      throw new Error("no");
    }
  }
  assert.equal(text(await mount(component(Failing), { value: 4 })), "4");
  assert.deepEqual(takeErrors().map(({ message }) => message), ["no"]);
});

test("two methods that keep changing each other's field end in an error", async () => {
  class Endless {
    a = 0;
    b = 0;
    @BeforeRender("a")
    raiseB() {
      this.b++;
    }
    @BeforeRender("b")
    raiseA() {
      this.a++;
    }
  }
  await mount(component(Endless));
  assert.match(takeErrors()[0].message, /render loop/);
});

test("a wrong use is an error that says what to write", async () => {
  for (const args of [[], [["a"]], ["a", {}]]) {
    assert.throws(() => BeforeRender(...args), '@BeforeRender("field", "other")');
  }
  class Misspelt {
    value = 0;
    @BeforeRender("valeu")
    run() {}
  }
  @Injectable({ scope: "component" })
  class Service {
    value = 0;
    @BeforeRender("value")
    run() {}
  }
  await mount(component(Misspelt));
  await mount(component(
    class {
      service = inject(Service);
    },
  ));
  const [first, second] = takeErrors();
  assert.include(first.message, '@BeforeRender("valeu") names no member');
  assert.include(second.message, "Service is a service and does not render; use @Watch");
});
