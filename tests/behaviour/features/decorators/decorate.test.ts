import { assert, test } from "../../../support/test.ts";
import { component, find, mount, text } from "../../../support/page.ts";
import {
  BeforeRender,
  decorate,
  HostBinding,
  html,
  Listen,
  Method,
  Output,
  Prop,
  settled,
  State,
  ViewChild,
  Watch,
} from "@mortise/core";

test("decorate applies each kind of member decorator, alone or in a list", async () => {
  class Stepper {
    step = 1;
    count = 0;
    get isOdd() {
      return this.count % 2 === 1;
    }
    add() {
      this.count += this.step;
    }
    limit() {
      this.count = Math.min(this.count, 5);
    }
    tell(count) {
      this.counted.emit(count);
    }
    render() {
      return html`<button>${this.count}</button>`;
    }
  }
  const decorated = decorate(Stepper, {
    step: Prop(),
    count: State(),
    isOdd: [Prop(), HostBinding("class.odd")],
    counted: Output(),
    button: ViewChild("button"),
    add: [Method(), Listen("click", { target: "button" })],
    limit: BeforeRender("count"),
    tell: Watch("count"),
  });
  assert.equal(decorated, Stepper);
  const element = await mount(component(Stepper));
  const heard = [];
  element.addEventListener("counted", ({ detail }) => heard.push(detail));
  element.setAttribute("step", "3");
  element.add();
  find(element, "button").click();
  await settled();
  assert.deepEqual([text(element), element.isOdd, element.className], ["5", true, "odd"]);
  assert.deepEqual(heard, [3, 6, 5]);
  assert.equal(element.getInstance().button, find(element, "button"));
});

test("it applies others' decorators too, the last one first", () => {
  const adding = (end) => (_prototype, _name, { value }) => ({ value: () => value() + end });
  class Plain {
    word() {
      return "a";
    }
  }
  decorate(Plain, { word: [adding("c"), adding("b")] });
  assert.equal(new Plain().word(), "abc");
});

test("a wrong use of decorate is an error that says what to write", () => {
  class Card {}
  assert.throws(() => decorate({ name: Prop() }), "takes a class and an object");
  assert.throws(() => decorate(Card, { name: String.name }), "Card.name has is no decorator");
  assert.throws(() => decorate(Card, { name: Prop }), "lacks its call");
  component(Card);
  assert.throws(() => decorate(Card, { name: Prop() }), "too late for Card; call it before");
});
