// Compiled again under every decorator setting; see tests/features/decorators/compilers.browser.test.ts.
import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, find, mount, nextTask, show, text } from "../../../support/page.ts";
import {
  bootstrap,
  Component,
  Consume,
  each,
  EventEmitter,
  FormValue,
  HostBinding,
  html,
  inject,
  Injectable,
  Listen,
  Method,
  Output,
  Prop,
  Provide,
  Reactive,
  Renderer,
  settled,
  signal,
  State,
  ViewChild,
  ViewChildren,
  Watch,
} from "@mortise/core";

/** Runs a test on a class, and again on a subclass that only inherits its decorators. */
function testWithSubclass(name, Class, body) {
  test(name, () => body(component(Class)));
  test(`${name}, in a subclass`, () => body(component(class extends Class {})));
}

function fire(target, type, init = { bubbles: true, composed: true }) {
  target.dispatchEvent(new Event(type, init));
}

class Watching {
  calls = [];
  @Prop()
  page?: number;
  @State()
  accessor note = "a";
  plain = 0;
  box = signal("x");
  get isLate() {
    return this.page > 5;
  }
  @Watch("page") @Watch("note") @Watch("plain") @Watch("box") @Watch("isLate")
  changed(next, previous) {
    this.calls.push([next, previous]);
  }
}

testWithSubclass(
  "@Watch gives next and previous, but not the first value",
  Watching,
  async (tag) => {
    const element = await mount(tag, { page: 2 });
    const instance = element.getInstance();
    assert.isEmpty(instance.calls);
    element.page = 3;
    instance.note = "b";
    instance.plain = 1;
    instance.box.value = "y";
    assert.deepEqual(instance.calls.splice(0), [[3, 2], ["b", "a"], [1, 0], ["y", "x"]]);
    element.remove();
    await settled();
    element.page = 6;
    assert.isEmpty(instance.calls);
    document.body.append(element);
    await settled();
    assert.sameDeepMembers(instance.calls, [[6, 3], [true, false]]);
  },
);

test("@Watch works in a service until its app ends, and refuses an unknown name", () => {
  const calls = [];
  @Injectable()
  class Settings {
    @State()
    size = 1;
    @Watch("size")
    saved(size) {
      calls.push(size);
    }
  }
  @Injectable()
  class Misspelt {
    @Watch("sise")
    saved() {}
  }
  const app = bootstrap();
  const settings = app.get(Settings);
  settings.size = 2;
  assert.throws(() => app.get(Misspelt), '@Watch("sise") names no member');
  app.dispose();
  settings.size = 3;
  assert.deepEqual(calls, [2]);
});

test("a watcher that a subclass overrides is called once, and its failure is reported", async () => {
  class Sub extends Watching {
    @Watch("page")
    override changed() {
      throw new Error("boom");
    }
  }
  (await mount(component(Sub), { page: 1 })).page = 2;
  assert.lengthOf(takeErrors(), 1);
});

class Adding {
  @Prop()
  base = 1;
  @Method()
  add(amount) {
    return this.base + amount;
  }
  hidden2() {}
}

testWithSubclass("@Method is on the element, in the page or not", Adding, (tag) => {
  const element = document.createElement(tag);
  element.base = 10;
  assert.equal(element.add(2), 12);
  document.body.append(element);
  assert.equal(element.add(1), 11);
  assert.notProperty(element, "hidden2");
});

class Emitting {
  @Output()
  colorChange!: EventEmitter<string>;
  @Output("went-quiet", { bubbles: false })
  accessor quiet!: EventEmitter;
  @Output()
  filled = new EventEmitter<number>();
  named = new EventEmitter<number>("named");
  nameless = new EventEmitter();
}

testWithSubclass("@Output and EventEmitter dispatch from the element", Emitting, async (tag) => {
  const element = await mount(tag, {}, await show(""));
  const heard = [];
  for (const type of ["colorChange", "went-quiet", "filled", "named"]) {
    element.parentNode.addEventListener(type, (event) => heard.push([type, event.detail]));
  }
  const instance = element.getInstance();
  assert.isTrue(instance.colorChange.emit("red").composed);
  assert.equal(instance.quiet.emit().type, "went-quiet");
  instance.filled.emit(1);
  instance.named.emit(2);
  assert.deepEqual(heard, [["colorChange", "red"], ["filled", 1], ["named", 2]]);
  assert.throws(() => instance.nameless.emit(), /needs a name, or @Output/);
  assert.throws(() => new EventEmitter("late"), /works only while Mortise constructs a component/);
});

class Listening {
  heard = [];
  @Listen("ping")
  onHost() {
    this.heard.push("host");
  }
  @Listen("ping", { target: "document" }) @Listen("pong", { target: "window" })
  onPage(event) {
    this.heard.push(`page ${event.type}`);
  }
  @Listen("tap", { target: "li" }) @Listen("nudge", { target: "li" })
  onItem(event, item) {
    this.heard.push(`${event.type} ${item.id}`);
  }
  @Listen("tap", { target: "#b", once: true })
  onFirst() {
    this.heard.push("once");
  }
  render() {
    return html`
      <ul>
        <li id="a"><i></i></li>
        <li id="b"><slot></slot></li>
      </ul>
    `;
  }
}

testWithSubclass(
  "@Listen hears the host, the document and the window while mounted",
  Listening,
  async (tag) => {
    const element = await mount(tag);
    const poke = () => {
      fire(element, "ping");
      fire(document, "pong");
      return element.getInstance().heard.splice(0);
    };
    assert.deepEqual(poke(), ["host", "page ping", "page pong"]);
    element.remove();
    await settled();
    assert.isEmpty(poke());
    document.body.append(element);
    await settled();
    assert.lengthOf(poke(), 3);
  },
);

testWithSubclass("@Listen delegates to a selector in the view", Listening, async (tag) => {
  const element = (await show(`<${tag}><li id="slotted"></li></${tag}>`)).firstChild;
  fire(find(element, "ul"), "tap");
  fire(find(element, "i"), "tap");
  fire(find(element, "i"), "nudge", {});
  fire(find(element, "#a"), "nudge", {});
  fire(element.firstChild, "tap");
  fire(find(element, "#b"), "tap");
  assert.deepEqual(element.getInstance().heard, ["tap a", "nudge a", "tap b", "once", "tap b"]);
});

class Bound {
  renderer = inject(Renderer);
  count = 0;
  @HostBinding("title")
  caption = "hello";
  @HostBinding("attr.aria-busy")
  accessor isBusy = false;
  @Prop() @HostBinding("style.width.px")
  width?: number;
  @HostBinding("style.--tint") @HostBinding("style.backgroundColor")
  tint = signal("red");
  @HostBinding("class.wide")
  get isWide() {
    return this.width > 100 || this.count > 0;
  }
  @HostBinding("attr.onclick")
  code = null;
}

testWithSubclass("@HostBinding follows fields and getters", Bound, async (tag) => {
  const element = await mount(tag, { width: 200, className: "mine" });
  const instance = element.getInstance();
  const shown = () => [
    element.title,
    element.getAttribute("aria-busy"),
    element.style.width,
    element.style.getPropertyValue("--tint") + element.style.backgroundColor,
    element.className,
  ];
  assert.deepEqual(shown(), ["hello", "false", "200px", "redred", "mine wide"]);
  Object.assign(instance, { caption: "bye", isBusy: null, width: undefined });
  instance.tint.value = "blue";
  await settled();
  assert.deepEqual(shown(), ["bye", null, "", "blueblue", "mine"]);
  instance.count++;
  instance.renderer.update();
  assert.equal(element.className, "mine wide");
  instance.code = "attack()";
  await settled();
  assert.isFalse(element.hasAttribute("onclick"));
  assert.include(takeErrors()[0].message, "refused to bind onclick");
});

test("@HostBinding refuses a target of an unknown kind", () => {
  assert.throws(() => HostBinding("atr.role"), /must be a property's name, attr.x/);
});

class Querying {
  @State()
  count = 1;
  @ViewChild("i")
  first!: HTMLElement;
  @ViewChildren("i")
  accessor all!: HTMLElement[];
  render() {
    return Array.from({ length: this.count }, () => html`<i></i>`);
  }
}

testWithSubclass(
  "@ViewChild and @ViewChildren give what the view holds now",
  Querying,
  async (tag) => {
    const element = await mount(tag);
    const instance = element.getInstance();
    assert.strictEqual(instance.first, find(element, "i"));
    instance.count = 3;
    await settled();
    assert.lengthOf(instance.all, 3);
    instance.count = 0;
    await settled();
    assert.deepEqual([instance.first, instance.all], [null, []]);
  },
);

@Reactive()
class Deep {
  items = [];
  accessor user = { tags: new Set() };
  @Prop()
  given?: { name: string };
  @ViewChild("p")
  paragraph!: HTMLElement;
  async load() {
    await nextTask();
    this.items.push({ name: "a" });
  }
  render() {
    const names = each(this.items, (item) => item, (item) => item.name);
    return html`<p>${names} ${[...this.user.tags]} ${this.given?.name}</p>`;
  }
}

testWithSubclass("@Reactive tracks every field deeply", Deep, async (tag) => {
  const element = await mount(tag, { given: { name: "g" } });
  const instance = element.getInstance();
  async function after(change) {
    await change();
    await settled();
    return instance.paragraph.textContent.replaceAll(/\s/g, "");
  }
  assert.equal(await after(() => instance.load()), "ag");
  assert.equal(await after(() => instance.items[0].name = "b"), "bg");
  assert.equal(await after(() => instance.user.tags.add("t")), "btg");
  assert.equal(await after(() => instance.given.name = "h"), "bth");
  assert.equal(await after(() => instance.items = []), "th");
});

test("@Reactive works on a service, and on either side of the other class decorator", async () => {
  @Reactive() @Injectable()
  class Store {
    list = [];
  }
  @Reactive() @Component({ selector: "reactive-outside" })
  class _Outside {
    store = inject(Store);
    own = { count: 0 };
    render() {
      return `${this.store.list.length} ${this.own.count}`;
    }
  }
  const element = await mount("reactive-outside");
  element.getInstance().store.list.push(1);
  await settled();
  assert.equal(text(element), "1 0");
  element.getInstance().own.count++;
  await settled();
  assert.equal(text(element), "1 1");
});

class Relaying {
  @Consume("depth")
  above = 0;
  @Consume("label")
  accessor heard: string;
  @Prop() @Provide("label")
  label = "";
  @Provide("depth")
  get depth() {
    return this.above + 1;
  }
  render() {
    return html`${this.depth} ${this.heard}<slot></slot>`;
  }
}

testWithSubclass(
  "@Provide and @Consume work on fields, accessors and getters",
  Relaying,
  async (tag) => {
    const outer = (await show(`<${tag} label="a"><${tag}></${tag}></${tag}>`)).firstChild;
    assert.deepEqual([text(outer), text(outer.firstChild)], ["1", "2 a"]);
    outer.label = "b";
    await settled();
    assert.equal(text(outer.firstChild), "2 b");
  },
);

class Field {
  @FormValue({ validate: (code) => code === "bad" && "Not that" })
  accessor code = "none";
}

testWithSubclass("@FormValue is the element's value and the form's", Field, async (tag) => {
  const form = (await show(`<form><${tag} name="code" value="a"></${tag}></form>`)).firstChild;
  assert.equal(new FormData(form).get("code"), "a");
  form.firstChild.value = "bad";
  assert.equal(form.firstChild.getInstance().code, "bad");
  assert.equal(form.firstChild.validationMessage, "Not that");
});

test("an own field is not mistaken for the method or the getter that it hides", async () => {
  class Base {
    count = 0;
    add() {
      this.count++;
    }
  }
  @Reactive()
  class Binding extends Base {
    constructor() {
      super();
      this.add = this.add.bind(this);
    }
  }
  const instance = (await mount(component(Binding))).getInstance();
  const { add } = instance;
  add();
  assert.equal(instance.count, 1);
});

test("@HostBinding puts its class back after the parent has written the attribute", async () => {
  const element = await mount(component(class extends Bound {}), { width: 200 });
  element.setAttribute("class", "other");
  await nextTask();
  assert.equal(element.className, "other wide");
});

test("@Method refuses a name that templates rely on", () => {
  class Basket {
    @Method()
    remove() {}
  }
  assert.throws(() => component(Basket), /cannot put remove\(\) on an element/);
});

test("a watcher sees all that one setProps gives", async () => {
  const seen = [];
  class Pager {
    @Prop()
    index = 0;
    @Prop()
    list = ["a"];
    @Watch("index")
    turned(index) {
      seen.push(this.list[index]);
    }
  }
  (await mount(component(Pager))).setProps({ index: 1, list: ["a", "b"] });
  assert.deepEqual(seen, ["b"]);
});

test("@Method may replace focus and blur", async () => {
  class Field {
    @Method()
    focus = () => "focused";
    @Method()
    blur = () => "blurred";
  }
  const element = await mount(component(Field));
  assert.deepEqual([element.focus(), element.blur()], ["focused", "blurred"]);
});

test("a member may have the same decorator twice", async () => {
  const heard = [];
  class Outer {
    @Provide("a") @Provide("b")
    value = 1;
    @Listen("ping", { capture: true }) @Listen("ping")
    hear(event) {
      heard.push(event.eventPhase);
    }
  }
  class Inner {
    @Consume("a")
    a;
    @Consume("b")
    b;
  }
  const inner = await mount(component(Inner), {}, await mount(component(Outer)));
  fire(inner, "ping");
  assert.include(inner.getInstance(), { a: 1, b: 1 });
  assert.deepEqual(heard, [1, 3]);
});

test("@Watch finds a decorated field that has no initial value", async () => {
  const seen = [];
  class Late {
    @Watch("bound") @Watch("provided")
    changed(next) {
      seen.push(next);
    }
    @HostBinding("attr.bound")
    bound?: number;
    @Provide("late")
    provided?: number;
  }
  Object.assign((await mount(component(Late))).getInstance(), { bound: 1, provided: 2 });
  assert.deepEqual(seen, [1, 2]);
});

test("@HostBinding on a getter sees the plain fields that a hook set before the render", async () => {
  class Loading {
    stage = "new";
    @HostBinding("attr.stage")
    get shown() {
      return this.stage;
    }
    async beforeMount() {
      this.stage = await "loaded";
    }
    beforeUpdate() {
      this.stage = "updated";
    }
  }
  const element = await mount(component(Loading));
  assert.equal(element.getAttribute("stage"), "loaded");
  element.setProps({});
  await settled();
  assert.equal(element.getAttribute("stage"), "updated");
});

test("@HostBinding unsets a style with a unit when its value is empty", async () => {
  class Bar {
    @Prop() @HostBinding("style.width.px")
    size = "5";
  }
  const element = await mount(component(Bar));
  element.size = "";
  await settled();
  assert.equal(element.style.width, "");
});

test("@Output keeps the emitter that its field has, with its name and options", async () => {
  class Picker {
    @Output()
    picked = new EventEmitter("item-picked", { bubbles: false });
    @Output()
    closed = new EventEmitter();
    handedOn = this.closed;
  }
  const { picked, handedOn } = (await mount(component(Picker))).getInstance();
  assert.include(picked.emit(), { type: "item-picked", bubbles: false });
  assert.equal(handedOn.emit().type, "closed");
});
