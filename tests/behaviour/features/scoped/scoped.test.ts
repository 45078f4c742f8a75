// tests/features/scoped/ runs this again with the polyfill.
import { assert, browserTest, takeErrors, test } from "../../../support/test.ts";
import { component, find, freshTag, mount, nextTask } from "../../../support/page.ts";
import { canScope, deep, holder, markup, saying, unregistered, words } from "./support.ts";
import {
  bootstrap,
  Component,
  createContext,
  define,
  dynamic,
  each,
  getContext,
  html,
  inject,
  lazy,
  model,
  provideRouter,
  scoped,
  setContext,
  settled,
  signal,
  token,
  unsafeHTML,
  until,
} from "@mortise/core";
import { jsx } from "@mortise/core/jsx-runtime";
import { view } from "@mortise/core/view";

/** Where it can, gives `tag` another meaning in the page, which must then not show. */
function contested() {
  const tag = freshTag();
  if (canScope) define(saying(tag, "global"));
  return tag;
}

test("a scoped tag works in nested templates, rows, dynamic, unsafeHTML and late values", async () => {
  const tag = contested();
  const Own = saying(tag, "own");
  const one = markup(`<${tag} .value=`, `></${tag}>`);
  const rows = signal(["a"]);
  const late = Promise.resolve(one("late"));
  const element = await mount(holder({ [tag]: Own }, () =>
    html`
      ${one("nested")} ${each(rows, (row) => row, (row) => one(row))}
      ${dynamic(tag, { value: "tag" })} ${dynamic(Own, { value: "class" })}
      ${unsafeHTML(`<${tag} value="unsafe"></${tag}>`)} ${until(late)}
    `));
  rows.value = ["a", "b"];
  await nextTask();
  assert.equal(words(element), "own nested own a own b own tag own class own unsafe own late");
});

test("a scoped tag works in a view", async () => {
  const tag = contested();
  const template = view(`@for (n of list; track n) {<${tag} [value]="n"></${tag}>}`);
  const elements = scoped({ [tag]: saying(tag, "own") });
  class List {
    list = ["a", "b"];
  }
  assert.equal(words(await mount(component(List, { template, elements }))), "own a own b");
});

test("in JSX a class has the tag that its root gives it, and a tag takes its props", async () => {
  const [first, second] = [contested(), freshTag()];
  class Listing {
    static ObservedProperties = { itemList: Array };
    render() {
      return this.itemList.join("+");
    }
  }
  unregistered(freshTag(), Listing);
  for (const tag of [first, second]) {
    const element = await mount(holder({ [tag]: Listing }, () => [
      jsx(Listing, { itemList: [1, 2] }),
      jsx(tag, { itemList: [3] }),
      each([4], (row) => row, (row) => jsx(Listing, { itemList: [row] })),
    ]));
    assert.equal(words(element), "1+2 3 4");
    assert.lengthOf(element.shadowRoot.querySelectorAll(tag), 3);
  }
});

test("services, context and events cross a scoped root", async () => {
  const [tag, NAME, THEME] = [contested(), token("name"), createContext("theme")];
  class Inner {
    name = inject(NAME);
    theme = getContext(THEME);
    render() {
      return html`<button>${this.name} ${this.theme}</button>`;
    }
  }
  class Outer {
    constructor() {
      setContext(THEME, () => "dark");
    }
    render = () => dynamic(tag);
  }
  const elements = scoped({ [tag]: unregistered(tag, Inner) });
  const providers = [{ provide: NAME, useValue: "Ada" }];
  const element = await mount(component(Outer, { elements, providers }));
  assert.equal(words(element), "Ada dark");
  let clicks = 0;
  element.addEventListener("click", () => clicks++);
  deep(element, tag, "button").click();
  assert.equal(clicks, 1);
});

test("a plain custom element may have several tags, and hears of each change once", async () => {
  const heard = [];
  class Plain extends HTMLElement {
    static observedAttributes = ["size"];
    attributeChangedCallback(_name, _before, size) {
      heard.push(size);
    }
  }
  const [first, second] = [contested(), freshTag()];
  for (const tag of [first, second]) {
    const element = await mount(holder({ [first]: Plain, [second]: Plain }, () => dynamic(tag)));
    assert.instanceOf(find(element, tag), Plain);
    find(element, tag).setAttribute("size", tag);
  }
  assert.deepEqual(heard, [first, second]);
});

test("model binds a scoped checkbox", async () => {
  const tag = `${freshTag()}-checkbox`;
  class Checkbox extends HTMLElement {
    checked = false;
  }
  const render = () => markup(`<${tag} `, `></${tag}>`)(model(signal(true)));
  assert.isTrue(find(await mount(holder({ [tag]: Checkbox }, render)), tag).checked);
});

test("a scoped root sees the page's tags: present, defined later and lazy", async () => {
  const [present, later, loaded] = [freshTag(), freshTag(), freshTag()];
  define(saying(present, "present"));
  lazy({ [loaded]: () => Promise.resolve({ Class: saying(loaded, "lazy") }) });
  const element = await mount(
    holder({}, () => [present, later, loaded].map((tag) => dynamic(tag))),
  );
  await nextTask();
  assert.equal(words(element), "present lazy");
  define(saying(later, "later"));
  await nextTask();
  assert.equal(words(element), "present later lazy");
  assert.instanceOf(find(element, present), customElements.get(present));
});

test("an outlet in a scoped root shows its route", async () => {
  const Page = saying(freshTag(), "page");
  const app = bootstrap({ providers: [provideRouter([{ path: "*", component: Page }])] });
  const element = await mount(holder({}, () => html`<mt-outlet></mt-outlet>`));
  assert.equal(words(element), "page");
  app.dispose();
});

test("a component with no shadow root has the tags of the root that it is in", async () => {
  const [tag, light] = [contested(), freshTag()];
  const Own = saying(tag, "own");
  class Light {
    render = () => [dynamic(tag), dynamic(Own)];
  }
  const elements = { [tag]: Own, [light]: unregistered(light, Light, { shadow: false }) };
  assert.equal(words(await mount(holder(elements, () => dynamic(light)))), "own own");
});

test("a getter lets a component hold itself, and a subclass has its base's elements", async () => {
  const tag = contested();
  class Tree {
    static ObservedProperties = { depth: Number };
    depth = 2;
    render() {
      return [this.depth, this.depth ? dynamic(tag, { depth: this.depth - 1 }) : ""];
    }
  }
  const elements = scoped({
    get [tag]() {
      return Later;
    },
  });
  const Later = unregistered(tag, Tree, { elements });
  assert.equal(words(await mount(component(class extends Tree {}))), "2 1 0");
});

test("a subclass's own elements replace its base's", async () => {
  const [tag, unused] = [contested(), freshTag()];
  class Base {
    render = () => dynamic(tag);
  }
  component(Base, {
    elements: scoped({ [tag]: saying(tag, "base"), [unused]: saying(unused, "") }),
  });
  const elements = scoped({ [tag]: saying(tag, "own") });
  assert.equal(words(await mount(component(class extends Base {}, { elements }))), "own");
  assert.isUndefined(customElements.get(unused));
});

test("a closed root keeps its options", async () => {
  const tag = contested();
  let inner;
  class Plain extends HTMLElement {
    connectedCallback() {
      inner = this;
    }
  }
  const options = { shadow: { mode: "closed", delegatesFocus: true } };
  const element = await mount(holder({ [tag]: Plain }, () => dynamic(tag), options));
  assert.isNull(element.shadowRoot);
  assert.isTrue(inner.getRootNode().delegatesFocus);
});

test("loading takes no tag, and then the tags are global only where they have to be", async () => {
  const tag = freshTag();
  const outer = holder({ [tag]: saying(tag, "own") }, () => dynamic(tag));
  assert.isUndefined(customElements.get(tag));
  assert.equal(words(await mount(outer)), "own");
  assert.equal(!!customElements.get(tag), !canScope);
});

test("two classes under one tag stay apart, or else the clash is an error that says so", async () => {
  const tag = freshTag();
  const shown = [];
  for (const word of ["one", "two"]) {
    shown.push(words(await mount(holder({ [tag]: saying(tag, word) }, () => dynamic(tag)))));
  }
  assert.deepEqual(shown, ["one", canScope ? "two" : ""]);
  const clash =
    `scoped(): another class has the tag <${tag}>, and there are no scoped registries ` +
    "here to keep them apart; load @webcomponents/scoped-custom-element-registry first";
  assert.deepEqual(takeErrors().map(({ message }) => message), canScope ? [] : [clash]);
});

test("a scoped tag reaches neither the children nor the shadow roots below", async () => {
  const tag = contested();
  const below = component(
    class {
      render = () => dynamic(tag);
    },
  );
  const element = await mount(holder({ [tag]: saying(tag, "own") }, () => dynamic(below)));
  const child = await mount(tag, {}, element);
  const expected = canScope ? "global" : "own";
  assert.deepEqual([words(element), words(child)], [expected, expected]);
});

test("markup that is set on a scoped root has its tags", async () => {
  const tag = contested();
  const element = await mount(holder({ [tag]: saying(tag, "own") }, () => html`<p></p>`));
  find(element, "p").innerHTML = `<${tag}></${tag}>`;
  await settled();
  assert.equal(words(element), "own");
});

test("a customised built-in that a scoped registry would leave plain is an error, each time", async () => {
  const outer = holder({}, () => html`<button is="fancy-button"></button>`);
  await mount(outer);
  await mount(outer);
  const errors = takeErrors();
  assert.lengthOf(errors, canScope ? 2 : 0);
  for (const { message } of errors) assert.match(message, /<button is="fancy-button">.*put it in/);
});

test("bad input is refused, with the way out", async () => {
  const Icon = saying("bad-icon", "");
  const refuses = (given, message) => assert.throws(() => scoped(given), TypeError, message);
  for (const given of [undefined, Icon, [Icon], new Map()]) refuses(given, "takes an object");
  refuses({ Icon }, '"Icon" is not a valid tag');
  refuses({ "a-b": undefined }, "<a-b> needs a class, and is given undefined");
  refuses({ "a-b": class Bare {} }, /Bare, which is neither .* give it @Component/);
  refuses({ "a-b": saying("a-b", "", { root: true }) }, "the page's root component");
  const builtIn = "button";
  refuses({ "a-b": saying("a-b", "", { extends: builtIn }) }, "no customised built-in");
  refuses({ "a-b": saying("a-b", "", { styles: {} }) }, "styles must be CSS text");
  assert.throws(
    () => Component({ selector: "a-b", shadow: false, elements: scoped({}) }, class {}),
    "<a-b>: scoped elements need a shadow root",
  );
  const bare = { selector: "a-b", elements: { "bad-icon": Icon } };
  assert.throws(
    () => Component(bare, class {}),
    TypeError,
    "<a-b>: elements must come from scoped()",
  );
  const late = {
    get "a-b"() {
      return 7;
    },
  };
  await mount(holder(late, () => ""));
  assert.include(takeErrors()[0].message, "<a-b> needs a class, and is given number");
});

browserTest("a scoped component has its own styles, and the root component's", async () => {
  const [tag, light] = [contested(), contested()];
  component(class {}, { root: true, styles: "[value=themed] { order: 3 }" });
  const elements = {
    [tag]: saying(tag, "", { styles: ":host { z-index: 1 }" }),
    [light]: saying(light, "", { shadow: false, styles: ":host { z-index: 2 }" }),
  };
  const render = markup(`<${tag} value="themed"></${tag}><${light}></${light}>`);
  const element = await mount(holder(elements, () => render()));
  const [first, second] = [tag, light].map((one) => getComputedStyle(find(element, one)));
  assert.deepEqual([first.zIndex, first.order, second.zIndex], ["1", "3", "2"]);
});
