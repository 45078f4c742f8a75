// What a control shows does not depend on the order of its parts, in any way of binding it.
import { assert, browserTest, test } from "../../../support/test.ts";
import { component, find, freshTag, mount, nextTask, show } from "../../../support/page.ts";
import {
  computed,
  each,
  FormValue,
  html,
  live,
  model,
  nothing,
  Prop,
  settled,
  signal,
  spread,
  useFormFields,
} from "@mortise/core";
import { jsx } from "@mortise/core/jsx-runtime";
import { renderToString } from "@mortise/core/server";
import { view } from "@mortise/core/view";

async function shown(render) {
  return find(
    await mount(component(
      class {
        render = render;
      },
    )),
    "*",
  );
}

async function viewed(source, fields) {
  const Class = class {
    constructor() {
      Object.assign(this, fields);
    }
  };
  return find(await mount(component(Class, { template: view(source) })), "*");
}

async function change(cell, value) {
  cell.value = value;
  await settled();
  await nextTask();
}

function enter(control, value) {
  control[typeof value === "boolean" ? "checked" : "value"] = value;
  control.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
}

const option = (one) => html`<option value=${one}>${one}</option>`;
const rows = (all) => each(all, (one) => one, option);

const SELECTS = {
  ".value": (all) => shown(() => html`<select .value=${"b"}>${all.value.map(option)}</select>`),
  ".value and each": (all) => shown(() => html`<select .value=${"b"}>${rows(all)}</select>`),
  "a signal": (all) => shown(() => html`<select .value=${signal("b")}>${rows(all)}</select>`),
  "live": (all) => shown(() => html`<select .value=${live("b")}>${rows(all)}</select>`),
  "spread": (all) => shown(() => html`<select ${spread({ value: "b" })}>${rows(all)}</select>`),
  "model": (all) => {
    const chosen = signal("b");
    return shown(() => html`<select ${model(chosen)}>${all.value.map(option)}</select>`);
  },
  "a group": (all) =>
    shown(() => html`<select .value=${"b"}><optgroup>${rows(all)}</optgroup></select>`),
  "a view": (all) =>
    viewed(`<select [value]="'b'"><option *for="let one of all">{{ one }}</option></select>`, {
      all,
    }),
  "JSX": (all) => {
    const children = computed(() => all.value.map((one) => jsx("option", { children: one })));
    return shown(() => jsx("select", { value: "b", children }));
  },
};

for (const [way, make] of Object.entries(SELECTS)) {
  test(`a select shows its value whenever the option is there: ${way}`, async () => {
    assert.equal((await make(signal(["a", "b"]))).value, "b");
    const all = signal([]);
    const select = await make(all);
    for (const list of [["a"], ["a", "b", "c"], ["c", "a"], ["c", "a", "b"], ["b", "c", "a"]]) {
      await change(all, list);
      assert.equal(select.value, list.includes("b") ? "b" : "", `with ${list}`);
    }
  });
}

test("a select keeps the user's choice when more options arrive", async () => {
  const all = signal(["a", "b"]);
  const select = await SELECTS[".value and each"](all);
  enter(select, "a");
  await change(all, ["c", "a", "b"]);
  assert.equal(select.value, "a");
});

test("a select's index waits for its options too", async () => {
  const select = await shown(() => html`<select .selectedIndex=${1}>${rows(["a", "b"])}</select>`);
  assert.equal(select.value, "b");
});

const RANGES = {
  ".value": (max) => shown(() => html`<input type="range" .value=${500} max=${max}>`),
  "the attribute": (max) => shown(() => html`<input type="range" value=${500} max=${max}>`),
  "a bound type": (max) => shown(() => html`<input .value=${500} type=${"range"} .max=${max}>`),
  "spread": (max) => shown(() => html`<input ${spread({ type: "range", value: 500, max })}>`),
  "model": (max) => {
    const level = signal(500);
    return shown(() => html`<input type="range" ${model(level)} max=${max}>`);
  },
  "a view": (max) => viewed(`<input type="range" [value]="500" [max]="max">`, { max }),
  "JSX": (max) => shown(() => jsx("input", { type: "range", value: 500, max })),
};

for (const [way, make] of Object.entries(RANGES)) {
  test(`a range shows its value whenever its limits allow: ${way}`, async () => {
    const max = signal(1000);
    const range = await make(max);
    assert.equal(range.value, "500");
    await change(max, 200);
    assert.equal(range.value, "200");
    await change(max, 800);
    assert.equal(range.value, "500");
  });
}

test("a range that the user has moved stays when its limits change", async () => {
  const max = signal(1000);
  const range = await RANGES[".value"](max);
  enter(range, "70");
  await change(max, 900);
  assert.equal(range.value, "70");
});

test("a reset gives each model its control's default", async () => {
  const state = {
    name: signal(""),
    age: signal(3),
    note: signal(""),
    isOn: signal(false),
    size: signal("s"),
    tea: signal(""),
    tags: signal([]),
  };
  const form = await shown(() =>
    html`<form>
    <input ${model(state.name)}><input type="number" value="3" ${model(state.age)}>
    <textarea ${model(state.note)}></textarea><input type="checkbox" ${model(state.isOn)}>
    <select ${model(state.size)}><option>s</option><option>m</option></select>
    <input type="radio" name="tea" value="green" ${model(state.tea)}>
    <input type="checkbox" value="a" ${model(state.tags)}>
    <input type="checkbox" value="b" checked ${model(state.tags)}>
  </form>`
  );
  const values = () => Object.values(state).map((cell) => cell.value);
  ["Ada", "7", "hi", true, "m", true, true].forEach((one, at) => enter(form.elements[at], one));
  await settled();
  assert.deepEqual(values(), ["Ada", 7, "hi", true, "m", "green", ["a"]]);
  form.reset();
  await settled();
  assert.deepEqual(values(), ["", 3, "", false, "s", "", ["b"]]);
  assert.deepEqual(
    [...form.elements].map((one) => /radio|checkbox/.test(one.type) ? one.checked : one.value),
    ["", "3", "", false, "s", false, false, true],
  );
});

test("a reset is followed in a view, and though a render comes between", async () => {
  const [name, count] = [signal(""), signal(0)];
  const form = await viewed(`<form><input [(value)]="name">{{ count + 1 }}</form>`, {
    name,
    count,
  });
  enter(form.elements[0], "Ada");
  count.value++;
  form.reset();
  await settled();
  assert.deepEqual([name.value, form.elements[0].value], ["", ""]);
});

test("what a program writes around a reset wins, and a cancelled reset changes nothing", async () => {
  const name = signal("a");
  const form = await shown(() => html`<form><input ${model(name)}></form>`);
  const steps = [
    ["before", () => (name.value = "before", form.reset())],
    ["after", () => (form.reset(), name.value = "after")],
    ["after", () => (form.onreset = (event) => event.preventDefault(), form.reset())],
  ];
  for (const [expected, step] of steps) {
    step();
    await settled();
    assert.deepEqual([name.value, form.elements[0].value], [expected, expected]);
  }
});

test("a reset takes a form's fields back to their initial values, with no listener", async () => {
  const [fields] = useFormFields({ address: { city: "Oslo" } });
  const form = await shown(() => html`<form><input ${model(fields.address, "city")}></form>`);
  enter(form.elements[0], "Rome");
  await settled();
  form.reset();
  await settled();
  assert.deepEqual([fields.address.city, form.elements[0].value], ["Oslo", "Oslo"]);
});

class TextField {
  @FormValue()
  value = "first";
  render = () => html`<input ${model(this, "value")}>`;
}

function tagged(before, tag, after, ...values) {
  const strings = `${before}<${tag} ${after.replaceAll("</>", `</${tag}>`)}`.split("$");
  return html(Object.assign(strings, { raw: strings }), ...values);
}

for (const shadow of [true, false]) {
  test(`a model follows the reset of a @FormValue control, with shadow: ${shadow}`, async () => {
    const name = signal("first");
    const tag = component(class extends TextField {}, { shadow });
    const form = (await show(tagged("<form>", tag, "$></></form>", model(name)))).firstElementChild;
    const input = find(form.firstElementChild, "input");
    for (const typed of ["Ada", "first"]) {
      enter(input, typed);
      await settled();
      assert.equal(name.value, typed);
      form.reset();
      await settled();
      assert.deepEqual([name.value, input.value], ["first", "first"]);
    }
  });
}

test("a model takes what the browser has restored, and nothing else", async () => {
  const [name, size, count] = [signal("a"), signal("absent"), signal(null)];
  const form = await shown(() =>
    html`<form>
    <input ${model(name)}><select ${model(size)}><option>s</option></select><input ${model(count)}>
  </form>`
  );
  form.elements[0].value = "restored";
  dispatchEvent(new Event("pageshow"));
  await nextTask();
  assert.deepEqual([name.value, size.value, count.value], ["restored", "absent", null]);
});

async function formWithField(rest) {
  const tag = component(class extends TextField {});
  const form = (await show(`<form><${tag} name="a"></${tag}>${rest}</form>`)).firstElementChild;
  const submitters = [];
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submitters.push(event.submitter?.textContent ?? "none");
  });
  async function press(init) {
    const options = { key: "Enter", bubbles: true, composed: true, cancelable: true, ...init };
    find(form.firstElementChild, "input").dispatchEvent(new KeyboardEvent("keydown", options));
    await settled();
    return submitters.splice(0);
  }
  return { form, press };
}

test("Enter in a @FormValue control submits by the rules of a built-in input", async () => {
  const cases = {
    "": ["none"],
    "<input>": [],
    '<input><button type="button">No</button><button>Save</button><button>Other</button>': ["Save"],
    "<button disabled>Save</button>": [],
    "<input required><button>Save</button>": [],
  };
  for (const [rest, expected] of Object.entries(cases)) {
    assert.deepEqual(await (await formWithField(rest)).press(), expected, rest);
  }
});

test("Enter submits once, and not if it is cancelled or ends a composition", async () => {
  const { form, press } = await formWithField("<button>Save</button>");
  assert.deepEqual([await press({ isComposing: true }), await press({ key: "a" })], [[], []]);
  form.onkeydown = (event) => event.preventDefault();
  assert.deepEqual(await press(), []);
  form.onkeydown = () => form.requestSubmit();
  assert.deepEqual(await press(), ["none"]);
});

test("model leaves the value of a radio alone until its tag is defined", async () => {
  const tag = `${freshTag()}-radio`;
  const size = signal("m");
  const radio = (await show(tagged("", tag, 'value="m" $></>', model(size)))).firstElementChild;
  size.value = "s";
  await settled();
  customElements.define(
    tag,
    class extends HTMLElement {
      checked = true;
      get value() {
        return this.getAttribute("value");
      }
    },
  );
  await nextTask();
  assert.deepEqual([radio.value, radio.checked], ["m", false]);
  await change(size, "m");
  assert.isTrue(radio.checked);
});

test("model writes a component's flag, on a server as in a browser", async () => {
  for (const flag of ["checked", "selected"]) {
    const tag = component(
      class {
        static ObservedProperties = [flag];
        [flag] = false;
        render = () => `is ${this[flag]}`;
      },
    );
    const template = tagged("", tag, "$></>", model(signal(true)));
    assert.include(await renderToString(template), "is true");
    assert.include((await show(template)).firstElementChild.shadowRoot.textContent, "is true");
  }
});

class Box {
  @Prop()
  disabled = false;
  @Prop()
  label = "none";
}

test("an empty text that is set on a Boolean prop is true, as a bare attribute is", async () => {
  const box = await mount(component(class extends Box {}), { disabled: "", label: "" });
  assert.deepEqual([box.disabled, box.label], [true, ""]);
  box.disabled = false;
  box.disabled = "";
  assert.isTrue(box.disabled);
});

test("an empty text that a view binds to a Boolean prop stays falsy", async () => {
  const tag = component(class extends Box {});
  assert.isNotOk((await shown(() => tagged("", tag, ".disabled=$></>", ""))).disabled);
});

const ABSENT = {
  "html": (v) => html`<a .className=${v} .title=${v} .href=${v} .tabIndex=${v}></a>`,
  "a signal": (v) => html`<label .className=${signal(v)} .htmlFor=${signal(v)}></label>`,
  "spread": (v) => html`<a ${spread({ className: v, title: v, href: v, tabIndex: v })}></a>`,
  "a custom element": (v) => html`<no-such .className=${v}></no-such>`,
  "JSX": (v) => jsx("a", { className: v, title: v }),
};

for (const [way, template] of Object.entries(ABSENT)) {
  test(`an absent value leaves no attribute, on a server as in a browser: ${way}`, async () => {
    for (const absent of [null, undefined, nothing]) {
      assert.match(await renderToString(template(absent)), /^<[a-z-]+>/);
      const value = signal(absent);
      const element = await shown(() => template(value.value));
      assert.deepEqual(element.getAttributeNames(), []);
      await change(value, "1");
      assert.equal(element.className, "1");
      await change(value, absent);
      assert.deepEqual(element.getAttributeNames(), []);
    }
  });
}

browserTest("null still reaches a property that no attribute of its name holds", async () => {
  const ways = [
    (value) => html`<audio .ariaLabel=${value} .volume=${value}></audio>`,
    (value) => html`<audio ${spread({ ariaLabel: value, volume: value })}></audio>`,
  ];
  for (const template of ways) {
    const value = signal(1);
    const audio = await shown(() => template(value.value));
    await change(value, null);
    assert.deepEqual([audio.getAttribute("aria-label"), audio.volume], [null, 0]);
  }
});

test("a value attribute on a select chooses nothing, as in HTML", async () => {
  const select = await shown(() => html`<select value=${"c"}>${rows(["a", "b"])}</select>`);
  assert.equal(select.value, "a");
});

test("an absent value empties a control once, and leaves what is typed then", async () => {
  const [value, count] = [signal("a"), signal(0)];
  const input = await shown(() => html`<input .value=${value.value} id=${count.value}>`);
  await change(value, undefined);
  assert.equal(input.value, "");
  enter(input, "typed");
  await change(count, 1);
  assert.equal(input.value, "typed");
});

test("a binding may stand just before the slash that ends its tag", async () => {
  const seen = [];
  const note = (what) => () => seen.push(what);
  const data = {};
  // deno-fmt-ignore
  const template = html`<input onchange=${note("change")}/><br ref=${note("ref")}/><no-such data=${data}/>`;
  const box = await show(template);
  box.firstElementChild.dispatchEvent(new Event("change"));
  assert.deepEqual(seen, ["ref", "change"]);
  assert.strictEqual(box.lastElementChild.data, data);
  assert.equal(await renderToString(template), "<input><br><no-such></no-such>");
});
