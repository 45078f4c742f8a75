import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, freshTag, mount, show, text } from "../../../support/page.ts";
import {
  Component,
  effect,
  html,
  Prop,
  settled,
  spread,
  ViewChild,
  ViewChildren,
} from "@mortise/core";

let reads = 0;

@Component({ selector: "with-getters" })
class _WithGetters {
  @Prop()
  value = 5;
  @ViewChild("input")
  input;

  @Prop()
  get double() {
    reads++;
    return this.value * 2;
  }

  @Prop()
  get title() {
    reads++;
    return this.input.localName;
  }

  @Prop({ attribute: false })
  get hint() {
    reads++;
    return this.input.placeholder;
  }

  set hint(hint) {
    this.input.placeholder = hint;
  }

  updated() {}

  render() {
    return html`${this.value}<input>`;
  }
}

test("a getter is not called until someone reads the prop", async () => {
  reads = 0;
  const element = await mount("with-getters");
  element.value = 6;
  await settled();
  assert.equal(reads, 0);
  assert.deepEqual([element.double, element.title, reads], [12, "input", 2]);
  element.hint = "Name";
  assert.equal(element.hint, "Name");
});

test("a getter with no setter has no attribute, even with a native name", async () => {
  const element = (await show(`<with-getters double="1"></with-getters>`)).firstChild;
  assert.equal(element.double, 10);
  assert.isFalse(element.hasAttribute("title"));
  assert.notInclude(element.constructor.observedAttributes, "double");
});

test("every way to write a read-only prop is an error that names it", async () => {
  const problem = "<with-getters>: the prop double is read-only";
  for (const element of [document.createElement("with-getters"), await mount("with-getters")]) {
    assert.throws(() => element.double = 1, TypeError, problem);
    assert.throws(() => element.setProps({ double: 1 }), TypeError, problem);
    assert.equal(element.double, 10);
  }
  const templates = [
    html`<with-getters .double=${1}></with-getters>`,
    html`<with-getters ${spread({ double: 1 })}></with-getters>`,
  ];
  for (const template of templates) {
    await mount(component(
      class {
        render = () => template;
      },
    ));
    assert.include(takeErrors()[0].message, problem);
  }
});

test("one that was set before the upgrade is reported, and hides nothing", async () => {
  const selector = freshTag();
  const element = await mount(selector, { total: 1 });
  class Late {
    static ObservedProperties = ["total"];
    get total() {
      return 7;
    }
  }
  Component({ selector }, Late);
  await settled();
  assert.include(takeErrors()[0].message, "the prop total is read-only");
  assert.equal(element.total, 7);
});

test("a read-only prop cannot be given an attribute", () => {
  for (const options of [{ reflect: true }, { attribute: "sum" }]) {
    class Wrong {
      static ObservedProperties = { total: options };
      get total() {
        return 7;
      }
    }
    assert.throws(() => component(Wrong), /the prop total has no setter.*@HostBinding/);
  }
});

test("whoever reads a read-only prop follows what its getter reads", () => {
  const element = document.createElement("with-getters");
  const seen = [];
  const stop = effect(() => void seen.push(element.double));
  element.value = 1;
  stop();
  assert.deepEqual(seen, [10, 2]);
});

test("an accessor's default is what it had before any write", async () => {
  class Counting {
    @Prop()
    accessor count = 1;
    beforeMount() {
      this.count = 5;
    }
    render = () => html`${this.count}`;
  }
  const element = await mount(component(Counting));
  element.setAttribute("count", "7");
  assert.equal(element.count, 7);
  element.removeAttribute("count");
  await settled();
  assert.equal(text(element), "1");
});

test("a setter with no getter is called", async () => {
  const given = [];
  class Sink {
    @Prop()
    set entry(entry) {
      given.push(entry);
    }
  }
  const element = await mount(component(Sink), { entry: "a" });
  element.entry = "b";
  assert.deepEqual(given, ["a", "b"]);
});

test("props that were set early reach their setters in the order of the last writes", async () => {
  class Amount {
    @Prop()
    value = "";
    @Prop({ type: Number })
    get number() {
      return +this.value;
    }
    set number(number) {
      this.value = `${number}`;
    }
  }
  const element = document.createElement(component(Amount));
  element.value = "1";
  element.number = 2;
  element.value = "3";
  document.body.append(element);
  await settled();
  assert.equal(element.number, 3);
});

test("a prop that is a @ViewChild is read-only, whichever decorator comes first", async () => {
  class Field {
    @Prop() @ViewChild("input")
    control;
    @ViewChildren("input") @Prop()
    controls;
    render() {
      return html`<input>`;
    }
  }
  const tag = component(Field);
  const element = (await show(`<${tag} control="x" controls="y"></${tag}>`)).firstChild;
  assert.deepEqual([element.control.localName, element.controls.length], ["input", 1]);
  assert.throws(() => element.control = null, "the prop control is read-only");
  assert.throws(() => element.controls = [], "the prop controls is read-only");
});
