// What a prop makes of text, and of a name that the platform has too.
import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, mount, show, text } from "../../../support/page.ts";
import { bootstrap, Component, dynamic, html, Prop, settled, spread } from "@mortise/core";
import { renderToString } from "@mortise/core/server";

@Component({ selector: "typed-props" })
class _Typed {
  @Prop()
  count = 0;
  @Prop()
  open = true;
  @Prop()
  label = "";
  @Prop()
  items = [];
  @Prop({ type: Date })
  day = null;
  @Prop({ type: { fromAttribute: (text) => text.split(" ") } })
  words = [];
  @Prop({ type: { fromAttribute: (text) => `#${text}` } })
  color = "#000";

  render() {
    return `${this.count + 1} ${this.open ? "open" : "shut"}`;
  }
}

const PROPS = { count: "3", open: "false" };
const VIEWS = {
  "a binding": () => html`<typed-props .count=${"3"} .open=${"false"}></typed-props>`,
  "spread": () => html`<typed-props ${spread(PROPS)}></typed-props>`,
  "onbindprops": () => html`<typed-props onbindprops=${() => PROPS}></typed-props>`,
};

for (const [way, view] of Object.entries(VIEWS)) {
  test(`text that reads as a prop's type is converted: ${way}`, async () => {
    assert.equal(text((await show(view())).firstElementChild), "4 shut");
    assert.include(await renderToString(view()), "4 shut");
  });
}

test("text is converted as a property, early or late, and as an app's default", async () => {
  bootstrap({ defaults: { "typed-props": { open: "false" } } });
  const element = await mount("typed-props", { count: "3" });
  assert.equal(text(element), "4 shut");
  Object.assign(element, { open: "true", items: "[1]", day: "2031-12-24", words: "a b" });
  assert.deepEqual(
    [element.open, element.items, element.day, element.words],
    [true, [1], new Date("2031-12-24"), ["a", "b"]],
  );
});

test("other text stays as it is", async () => {
  const given = {
    count: "auto",
    open: "half",
    label: "3",
    items: "null",
    day: "soon",
    color: "#f00",
  };
  const element = await mount("typed-props", given);
  for (const name in given) assert.strictEqual(element[name], given[name]);
  element.count = " ";
  assert.strictEqual(element.count, " ");
});

test("a date attribute is read as it is written, or is an error", async () => {
  const element = await mount("typed-props");
  const day = new Date("2032-02-29T23:30:00Z");
  for (const good of [day.toJSON(), "2032-03-01 01:30+02:00", `${day}`, day.toUTCString()]) {
    element.removeAttribute("day");
    element.setAttribute("day", good);
    assert.deepEqual(element.day, day, good);
  }
  const BAD = ["2031-02-31", "2031-04-31T10:00", "2031-13-01", "Feb 31 2031", "3/4/2031", "item 1"];
  for (const bad of [...BAD, "Mon, 31 Feb 2031 10:00:00 GMT"]) {
    element.setAttribute("day", bad);
    assert.match(takeErrors()[0]?.message, /<typed-props>.*day=.*2031-12-24/, bad);
    assert.deepEqual(element.day, day);
  }
});

@Component({ selector: "native-names" })
class _Native {
  @Prop()
  hidden;
  @Prop()
  title = "";
  @Prop()
  lang = "";
  @Prop()
  role = "button";
  @Prop()
  tabIndex = 0;
  @Prop()
  ariaExpanded = false;
  @Prop()
  ariaValueNow = null;
  @Prop()
  translate = true;
  @Prop({ reflect: false })
  id = "";
}

function attributesOf(element) {
  return Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
}

const GIVEN = { hidden: true, title: "Tea", ariaValueNow: 3, translate: false, id: "own" };
const SERVER_RENDERED = {
  "hidden": "",
  "title": "Tea",
  "role": "button",
  "tabindex": "0",
  "aria-expanded": "false",
  "aria-valuenow": "3",
  "translate": "no",
};

test("a prop with the name of a native one reflects as that does", async () => {
  const element = await mount("native-names", GIVEN);
  assert.deepEqual(attributesOf(element), SERVER_RENDERED);
  element.getInstance().hidden = false;
  await settled();
  assert.isFalse(element.hasAttribute("hidden"));
});

test("a server writes such props, and a browser reads them back", async () => {
  const markup = await renderToString(dynamic("native-names", GIVEN));
  const element = (await show(markup.match(/<native-names[^>]*>/)[0])).firstElementChild;
  assert.include(attributesOf(element), SERVER_RENDERED);
  assert.deepEqual(
    [element.hidden, element.tabIndex, element.ariaExpanded, element.translate],
    [true, 0, false, false],
  );
});

test("a native name keeps the attribute's own text, and writes no object", async () => {
  const page = await show('<native-names hidden="until-found" lang=""></native-names>');
  const element = Object.assign(page.firstChild, { title: { secret: 1 } });
  await settled();
  assert.include(attributesOf(element), { hidden: "until-found", lang: "" });
  assert.isFalse(element.hasAttribute("title"));
});

test("only a customised built-in reflects a name such as disabled", async () => {
  const disabling = () =>
    class {
      static ObservedProperties = ["disabled"];
      disabled = true;
    };
  const strings = [`<button is="${component(disabling(), { extends: "button" })}"></button>`];
  assert.match(await renderToString(html(Object.assign(strings, { raw: strings }))), / disabled/);
  assert.isFalse((await mount(component(disabling()))).hasAttribute("disabled"));
});
