import { assert, browserTest, takeErrors, test } from "../../../support/test.ts";
import { component, freshTag, mount, show, text } from "../../../support/page.ts";
import {
  bootstrap,
  Component,
  Consume,
  createContext,
  decorate,
  effect,
  getContext,
  HostBinding,
  html,
  inject,
  Injectable,
  Listen,
  live,
  Method,
  Prop,
  Renderer,
  setContext,
  settled,
  signal,
  State,
  token,
  ViewChild,
} from "@mortise/core";
import { repeat } from "lit-html/directives/repeat.js";

const UNIT = token("UNIT", () => "cm");
const GROUP = token("GROUP");

/** Defines a component that injects `key`, and gives its tag and the instances that were made. */
function gauge(key = UNIT, options = {}) {
  const made = [];
  class Gauge {
    service = inject(key);
    size = 3;
    isOpen = false;
    marks = [];
    count = 0;
    constructor() {
      made.push(this);
    }
    bump() {
      return ++this.count;
    }
    render() {
      return html`${this.size} ${String(this.service)} ${this.count} ${this.marks.join()}`;
    }
  }
  const members = { size: Prop(), isOpen: Prop(), marks: Prop(), count: State(), bump: Method() };
  return { tag: component(decorate(Gauge, members), options), made };
}

function providing(key, useValue) {
  return component(class {}, { providers: [{ provide: key, useValue }] });
}

test("a new element has its defaults, converts attributes, and runs methods", async () => {
  const { tag, made } = gauge();
  const element = document.createElement(tag);
  assert.deepEqual([element.size, element.isOpen], [3, false]);
  element.setAttribute("size", "7");
  element.setAttribute("is-open", "");
  assert.deepEqual([element.size, element.isOpen, element.bump()], [7, true, 1]);
  await settled();
  assert.isNull(element.shadowRoot);
  document.body.append(element);
  await settled();
  assert.equal(text(element), "7 cm 1");
  assert.deepEqual(made, [element.getInstance()]);
});

test("a clone and a late upgrade answer too", async () => {
  const { tag } = gauge();
  const original = (await show(`<${tag} size="5"></${tag}>`)).firstChild;
  assert.equal(original.cloneNode().size, 5);

  const selector = freshTag();
  const late = document.createElement(selector);
  late.setAttribute("size", "9");
  late.label = "set";
  class Late {
    static ObservedProperties = ["size", "label", "other"];
    size = 0;
    label = "";
    other = "default";
  }
  Component({ selector }, Late);
  customElements.upgrade(late);
  assert.deepEqual([late.size, late.label, late.other], [9, "set", "default"]);
});

test("a write alone makes no instance", () => {
  const { tag, made } = gauge();
  const element = document.createElement(tag);
  element.size = 4;
  element.setAttribute("is-open", "");
  assert.isEmpty(made);
});

test("effects, listeners and host bindings start only once it connects", async () => {
  const log = [], source = signal(0);
  @Injectable({ scope: "component" })
  class Helper {
    stop = effect(() => void log.push(`service ${source.value}`));
  }
  class Lively {
    @Prop() @HostBinding("attr.data-size")
    size = 1;
    helper = inject(Helper);
    stop = effect(() => void log.push(`plain ${this.size}`));
    constructor() {
      inject(Renderer).effect(() => void log.push("renderer"));
    }
    @Listen("ping")
    heard() {
      log.push("ping");
    }
  }
  const element = document.createElement(component(Lively));
  element.size += 1;
  element.dispatchEvent(new Event("ping"));
  await settled();
  assert.isEmpty(log);
  assert.isFalse(element.hasAttribute("data-size"));
  document.body.append(element);
  await settled();
  element.dispatchEvent(new Event("ping"));
  assert.deepEqual(log, ["service 0", "plain 2", "renderer", "ping"]);
  assert.equal(element.getAttribute("data-size"), "2");
});

test("under an ancestor that provides its service, a new instance gets the same props", async () => {
  const { tag, made } = gauge();
  const parent = await mount(providing(UNIT, "in"));
  const element = document.createElement(tag);
  element.setAttribute("size", "4");
  element.size += 1;
  element.marks.push("a");
  parent.append(element);
  assert.equal(element.getInstance().service, "in");
  await settled();
  assert.equal(text(element), "5 in 0 a");
  assert.lengthOf(made, 2);
});

test("an instance that is replaced starts none of its effects", async () => {
  const log = [];
  class Logging {
    @Prop()
    size = 1;
    unit = inject(UNIT);
    stop = effect(() => void log.push(this.unit));
    constructor() {
      inject(Renderer).addController({ hostConnected: () => log.push(`controller ${this.unit}`) });
    }
  }
  const element = document.createElement(component(Logging));
  assert.equal(element.size, 1);
  (await mount(providing(UNIT, "in"))).append(element);
  await settled();
  assert.deepEqual(log, ["in", "controller in"]);
});

test("a default that comes from a service follows the provider", async () => {
  const THEME = token("THEME", () => ({ name: "light" }));
  class Themed {
    @Prop()
    theme = inject(THEME);
  }
  const element = document.createElement(component(Themed));
  assert.equal(element.theme.name, "light");
  (await mount(providing(THEME, { name: "dark" }))).append(element);
  assert.equal(element.theme.name, "dark");
});

test("after a method has run, another service is an error that names the token", async () => {
  const { tag } = gauge();
  const element = document.createElement(tag);
  element.bump();
  (await mount(providing(UNIT, "in"))).append(element);
  await settled();
  const errors = takeErrors();
  assert.lengthOf(errors, 1);
  assert.include(errors[0].message, `<${tag}>: bump() was called before the element had its UNIT`);
  assert.equal(text(element), "3 in 0");
});

test("with a service that only an ancestor has, props answer and a method says why not", async () => {
  const { tag } = gauge(GROUP);
  const element = document.createElement(tag);
  assert.equal(element.size, 3);
  assert.throws(() => element.bump(), /bump\(\) cannot run before.*Cannot inject GROUP/);
  (await mount(providing(GROUP, "tabs"))).append(element);
  assert.equal(element.bump(), 1);
  await settled();
  assert.equal(text(element), "3 tabs 1");
});

test("if nothing provides it in the page either, that is reported once", async () => {
  const element = document.createElement(gauge(GROUP).tag);
  assert.equal(element.size, 3);
  document.body.append(element);
  await settled();
  assert.deepEqual(takeErrors().map(({ message }) => /inject GROUP/.test(message)), [true]);
});

test("in a tree outside the page, it has the providers of that tree", async () => {
  const { tag, made } = gauge(GROUP);
  const parent = document.createElement(providing(GROUP, "tabs"));
  const element = document.createElement(tag);
  assert.equal(element.size, 3);
  parent.append(element);
  assert.equal(element.bump(), 1);
  document.body.append(parent);
  await settled();
  assert.equal(text(element), "3 tabs 1");
  assert.lengthOf(made, 2);
});

test("a service that such a tree made is made again if what it injects differs", async () => {
  const LABEL = token("LABEL");
  const providers = [{ provide: LABEL, useFactory: () => `by ${inject(UNIT)}` }];
  const parent = document.createElement(component(class {}, { providers }));
  const element = parent.appendChild(document.createElement(gauge(LABEL).tag));
  assert.equal(element.size, 3);
  (await mount(providing(UNIT, "in"))).append(parent);
  assert.equal(element.getInstance().service, "by in");
});

test("a later bootstrap still gives its providers, its defaults and its plugins", async () => {
  const { tag } = gauge();
  const element = document.createElement(tag);
  assert.equal(element.size, 3);
  const mounted = [];
  bootstrap({
    providers: [{ provide: UNIT, useValue: "mm" }],
    defaults: { [tag]: { size: 8 } },
    plugins: [{ mount: (element) => mounted.push(element) }],
  });
  assert.equal(element.size, 8);
  document.body.append(element);
  await settled();
  assert.equal(text(element), "8 mm 0");
  assert.deepEqual(mounted, [element]);
});

test("a later bootstrap's defaults replace those that a script has read", () => {
  const { tag } = gauge();
  const element = document.createElement(tag);
  assert.equal(element.size, 3);
  bootstrap({ defaults: { [tag]: { size: 8 } } });
  assert.equal(element.size, 8);
});

test("a later bootstrap keeps the services that it does not provide, and the instance", async () => {
  @Injectable()
  class Store {}
  const { tag, made } = gauge(Store);
  const element = document.createElement(tag);
  element.bump();
  const log = [];
  element.addController({ hostUpdated: () => log.push("controller") });
  const app = bootstrap({ plugins: [{ mount: () => log.push("plugin") }] });
  document.body.append(element);
  await settled();
  assert.lengthOf(made, 1);
  assert.equal(app.get(Store), made[0].service);
  assert.deepEqual(log, ["plugin", "controller"]);
});

test("a later bootstrap that provides a service disposes of the one made before", async () => {
  let disposals = 0;
  @Injectable()
  class Store {
    dispose = () => disposals++;
  }
  const element = document.createElement(gauge(Store).tag);
  element.bump();
  bootstrap({ providers: [{ provide: Store, useValue: "mock" }] });
  document.body.append(element);
  await settled();
  assert.equal(disposals, 1);
  assert.match(takeErrors()[0].message, /bump\(\) was called before the element had its Store/);
});

test("a constructor that needs the page fails a method, and gets another try there", async () => {
  class Placed {
    @Prop()
    size = 1;
    parent = inject(Renderer).host.parentElement.localName;
    @Method()
    where() {
      return this.parent;
    }
  }
  const element = document.createElement(component(Placed));
  assert.throws(() => element.where(), /where\(\) cannot run before it is in the page/);
  document.body.append(element);
  assert.equal(element.where(), "body");
  await settled();
});

test("a bad attribute is reported once, when it connects", async () => {
  for (const parent of [document.body, await mount(providing(UNIT, "in"))]) {
    const element = document.createElement(gauge().tag);
    element.setAttribute("size", "big");
    assert.equal(element.size, 3);
    assert.isEmpty(takeErrors());
    parent.append(element);
    await settled();
    assert.lengthOf(takeErrors(), 1);
  }
});

test("its constructor and its first effect see the context of its place", async () => {
  const TONE = createContext("tone"), seen = [];
  class Asking {
    @Prop()
    size = 1;
    tone = getContext(TONE).value;
  }
  class Consuming {
    @Prop()
    size = 1;
    @Consume(TONE)
    tone = "none";
    stop = inject(Renderer).effect(() => void seen.push(this.tone));
  }
  const parent = await mount(component(
    class {
      _ = setContext(TONE, () => "warm");
    },
  ));
  const elements = [Asking, Consuming].map((Class) => document.createElement(component(Class)));
  assert.deepEqual(elements.map((element) => element.size), [1, 1]);
  parent.append(...elements);
  await settled();
  assert.equal(elements[0].getInstance().tone, "warm");
  assert.deepEqual(seen, ["warm"]);
});

test("live() in a template makes no instance that would have to be replaced", async () => {
  const made = [];
  @Component({ selector: "unit-label" })
  class _Label {
    @Prop()
    size = 3;
    constructor() {
      made.push(inject(UNIT));
    }
  }
  const label = () => html`<unit-label .size=${live(4)}></unit-label>`;
  class Parent {
    render = () => html`${label()}${repeat([1], label)}`;
  }
  await mount(component(Parent, { providers: [{ provide: UNIT, useValue: "in" }] }));
  assert.deepEqual(made, ["in", "in"]);
});

test("an element that render() creates for itself answers", async () => {
  const { tag } = gauge();
  class Asking {
    render = () => html`${document.createElement(tag).size}`;
  }
  assert.equal(text(await mount(component(Asking))), "3");
});

test("an element that waits for its parent to hydrate answers, and starts later", async () => {
  const { tag } = gauge();
  const element = (await show(`<${tag} size="6" defer-hydration></${tag}>`)).firstChild;
  assert.deepEqual([element.size, element.bump()], [6, 1]);
  await settled();
  assert.isNull(element.shadowRoot);
  element.removeAttribute("defer-hydration");
  await settled();
  assert.equal(text(element), "6 cm 1");
});

browserTest("an early read leaves the shadow root that a server wrote, open or closed", () => {
  for (const mode of ["open", "closed"]) {
    class Boxed {
      @Prop() @ViewChild("p")
      line;
    }
    const tag = freshTag();
    const root = `<template shadowrootmode="${mode}"><p>sent</p></template>`;
    document.body.setHTMLUnsafe(`<${tag} defer-hydration>${root}</${tag}>`);
    Component({ selector: tag, shadow: { mode } }, Boxed);
    assert.equal(document.body.firstChild.line?.textContent, "sent", mode);
  }
});
